using System.Text;
using Mpex.Files;
using Mpex.Kernel.Sessions;

namespace Mpex.Shell.LinkEditor.Syntax;

/// <summary>Reads commands from $STDINX, joining each line that ends in an ampersand to the next.</summary>
internal sealed class CommandReader(Session session)
{
    public const int LongestCommand = 100_000;

    private const string Prompt = "LinkEd> ";

    private bool hasEnded;

    public void Greet()
    {
        if (session.StdIn.IsInteractive && session.StdList.IsInteractive)
        {
            session.StdList.WriteLine("mpex Link Editor. HELP lists the commands, and EXIT leaves.");
            session.StdList.WriteLine();
        }
    }

    /// <returns>Null at the end of the input.</returns>
    public string? Read()
    {
        var command = new StringBuilder();
        bool isTooLong = false;
        for (string prompt = Prompt; ReadLine(prompt) is { } line; prompt = "")
        {
            bool continues = line.EndsWith('&');
            isTooLong |= command.Length + line.Length > LongestCommand;
            command.Append(isTooLong ? "" : continues ? line[..^1] : line);
            if (!continues)
            {
                return isTooLong
                    ? throw new EditorException(EditorMessage.CommandTooLong, $"{LongestCommand}")
                    : command.ToString();
            }
        }

        return command.Length == 0 && !isTooLong ? null : throw new EditorException(EditorMessage.UnfinishedCommand);
    }

    private string? ReadLine(string prompt)
    {
        byte[]? record = hasEnded ? null : session.StdIn.ReadData(extended: true, new ReadRequest(prompt));
        string? line = record is null ? null : RecordText.Decode(record).TrimEnd();
        hasEnded = line is null || line.Equals(":EOD", StringComparison.OrdinalIgnoreCase);
        if (!hasEnded && session.IsJob)
        {
            session.StdList.WriteLine(prompt + line);
        }

        return hasEnded ? null : line;
    }
}
