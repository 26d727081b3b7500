using Mpex.Kernel.Sessions;
using Mpex.Shell.Messages;

namespace Mpex.Shell.Interpreter;

/// <summary>The read behind the INPUT command and the INPUT function.</summary>
internal static class UserInput
{
    private const int LongestWait = 1_000_000;

    /// <param name="seconds">How long to wait; 0 is for ever.</param>
    /// <param name="length">How many characters to keep; 0 is all.</param>
    /// <returns>Null if the time ran out.</returns>
    public static string? Read(Session session, string prompt, int seconds, int length)
    {
        try
        {
            var timeout = seconds > 0 ? TimeSpan.FromSeconds(Math.Min(seconds, LongestWait)) : (TimeSpan?)null;
            string line = session.StdIn.ReadLine(new ReadRequest(prompt, Timeout: timeout))
                ?? throw CiMessage.EndOfInput.Error();
            return length > 0 && line.Length > length ? line[..length] : line;
        }
        catch (TimeoutException)
        {
            session.StdList.FinishLine();
            return null;
        }
    }
}
