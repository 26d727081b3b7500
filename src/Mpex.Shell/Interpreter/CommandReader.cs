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

    public static CommandReader Of(IReadOnlyList<string> lines, int start = 0) =>
        Of(() => start < lines.Count ? lines[start++] : null);

    /// <param name="inLoop">The command belongs to a loop that is being read ahead.</param>
    public string? Read(bool inLoop = false)
    {
        string? command = Clean(ReadLine(inLoop ? LineRole.InLoop : LineRole.First));
        while (command is not null && command.AsSpan().TrimEnd().EndsWith('&'))
        {
            string rest = Clean(ReadLine(LineRole.Continuation)) ?? throw CiMessage.UnfinishedCommand.Error();
            command = command.TrimEnd()[..^1];

            // A continuation past the limit is read to its end, but only enough is kept to have the command refused.
            command = (command.Length > LongestCommand ? command[..LongestCommand] + "..." : command) + rest;
        }

        return command;
    }

    protected abstract string? ReadLine(LineRole role);

    /// <summary>A line may be padded with blanks, as it was in a fixed record.</summary>
    private static string? Clean(string? line) => (line is [':', .. var rest] ? rest : line)?.TrimEnd(' ');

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
