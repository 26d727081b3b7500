using Mpex.Kernel.Sessions;
using Mpex.Shell.Messages;

namespace Mpex.Shell.Interpreter;

/// <summary>Where commands come from. It joins continued lines, and drops the colon that may lead a line.</summary>
internal abstract class CommandReader
{
    public const int LongestCommand = 511;

    /// <summary>
    /// Whether a loop is read to its ENDWHILE before it starts, so that the lines after it can be its programs' input.
    /// </summary>
    public virtual bool ReadsLoopsAhead => false;

    public static CommandReader Of(Func<string?> nextLine) => new GivenCommands(nextLine);

    /// <summary>A file's lines may be padded with blanks, as they were in fixed records.</summary>
    public static CommandReader Of(IReadOnlyList<string> lines, int start = 0) =>
        Of(() => start < lines.Count ? lines[start++].TrimEnd(' ') : null);

    /// <param name="inLoop">The command belongs to a loop that is being read ahead.</param>
    public string? Read(bool inLoop = false)
    {
        string? command = Clean(ReadLine(inLoop ? LineRole.InLoop : LineRole.First));
        while (command is not null && command.AsSpan().TrimEnd().EndsWith('&'))
        {
            string rest = Clean(ReadLine(LineRole.Continuation)) ?? throw CiMessage.UnfinishedCommand.Error();
            command = command.TrimEnd()[..^1];

            // Past the limit the text no longer matters, but the continuation must still be read to its end.
            command = command[..Math.Min(command.Length, LongestCommand + 1)] + rest;
        }

        return command;
    }

    protected abstract string? ReadLine(LineRole role);

    private static string? Clean(string? line) => line is [':', .. var rest] ? rest : line;

    protected enum LineRole
    {
        First,
        Continuation,
        InLoop,
    }

    private sealed class GivenCommands(Func<string?> nextLine) : CommandReader
    {
        protected override string? ReadLine(LineRole role) => nextLine();
    }
}

/// <summary>The commands that are typed at a session's prompt, or piped to it.</summary>
internal sealed class PromptReader(Session session) : CommandReader
{
    private const int LongestTimeoutMinutes = 30_000;

    public override bool ReadsLoopsAhead => true;

    protected override string? ReadLine(LineRole role)
    {
        foreach (string message in session.Entry.Messages.TakeAll())
        {
            session.OwnOutput.WriteLine(message);
        }

        return session.OwnInput.IsInteractive ? Ask(role) : session.OwnInput.ReadLine();
    }

    private string? Ask(LineRole role)
    {
        int minutes = Math.Min(session.Variables["HPTIMEOUT"]!.Integer, LongestTimeoutMinutes);
        string prompt = role == LineRole.First ? Prompt() : role == LineRole.InLoop ? "WHILE:" : ":";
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

    private string Prompt()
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
}
