using Mpex.Kernel.Sessions;
using Mpex.Shell.Messages;

namespace Mpex.Shell.Interpreter;

/// <summary>The commands that are typed at a session's prompt, or piped to it.</summary>
internal sealed class PromptReader(Session session) : CommandReader
{
    private const int LongestTimeoutMinutes = 30_000;

    public override bool ReadsLoopsAhead => true;

    public static string Prompt(Session session)
    {
        try
        {
            return Substitution.Expand("!HPPROMPT", session);
        }
        catch (CommandException)
        {
            return ":";
        }
    }

    protected override string? ReadLine(LineRole role)
    {
        foreach (string message in session.Entry.Messages.TakeAll())
        {
            session.OwnOutput.WritePrintable(message);
        }

        return session.OwnInput.IsInteractive
            ? Ask(role)
            : session.OwnInput.ReadLine(new ReadRequest { IsCommand = true });
    }

    private string? Ask(LineRole role)
    {
        int minutes = Math.Min(session.Variables["HPTIMEOUT"]!.Integer, LongestTimeoutMinutes);
        string prompt = role == LineRole.First ? Prompt(session) : role == LineRole.InLoop ? "WHILE:" : ":";
        session.OwnOutput.FinishLine();
        try
        {
            var request = new ReadRequest(prompt, Timeout: minutes > 0 ? TimeSpan.FromMinutes(minutes) : null);
            return session.OwnInput.ReadLine(request with { IsCommand = role == LineRole.First });
        }
        catch (TimeoutException)
        {
            return null;
        }
    }
}
