using Mpex.Shell.Commands.Jobs;
using Mpex.Shell.Commands.Sessions;
using Mpex.Shell.Interpreter;
using Mpex.Shell.Messages;

namespace Mpex.Shell.Jobs;

/// <summary>
/// One job of a stream file: its JOB command, parsed, and the lines after it, with a colon before each command.
/// </summary>
internal sealed record JobText(LogonRequest Logon, int InputPriority, IReadOnlyList<string> Lines)
{
    private const int UsualPriority = 8;
    private const int HighPriority = 14;

    /// <summary>TIME=: the most processor time that the job may use.</summary>
    public TimeSpan? CpuLimit { get; private init; }

    /// <summary>The character before the first JOB command; ! if there is none.</summary>
    public static char MarkOf(IEnumerable<string> text) => text
        .Where(
            line => line is [not ' ', ..] && !char.IsLetterOrDigit(line[0]) && CommandName.Of(line[1..]).Upper == "JOB")
        .Select(line => line[0])
        .FirstOrDefault('!');

    /// <summary>A job ends at its EOJ or at the next JOB. What stands between jobs is ignored.</summary>
    /// <param name="mark">The character that stands for the colon.</param>
    public static List<JobText> Split(IEnumerable<string> text, char mark)
    {
        var lines = new Queue<string>(text.Select(line => line.StartsWith(mark) ? ":" + line[1..] : line));
        var jobs = new List<JobText>();
        List<string>? body = null;
        while (lines.TryPeek(out string? line))
        {
            string word = line.StartsWith(':') ? CommandName.Of(line[1..]).Upper : "";
            if (word == "JOB")
            {
                string card = CommandReader.Of(() => lines.TryDequeue(out string? next) ? next : null).Read()!;
                jobs.Add(FromCard(card, body = []));
                continue;
            }

            lines.Dequeue();
            body?.Add(line);
            body = word == "EOJ" ? null : body;
        }

        return jobs.Count > 0 ? jobs : throw CiMessage.NoJobCard.Error(mark);
    }

    private static JobText FromCard(string card, List<string> body)
    {
        try
        {
            var arguments = StreamCommands.Job().Parse(card, CommandName.Of(card).End);
            int priority = arguments.Has("HIPRI")
                ? HighPriority
                : arguments.Number("INPRI", 1, HighPriority - 1) ?? UsualPriority;
            bool isUnlimited = arguments["TIME"]?.Upshifted is null or "" or "?" or "UNLIM";
            return new JobText(LogonCommands.ReadLogon(arguments), priority, body)
            {
                CpuLimit = isUnlimited ? null : TimeSpan.FromSeconds(arguments.Required("TIME").Number(least: 1)),
            };
        }
        catch (CommandException error)
        {
            // The card may hold passwords, so it is not shown with a caret.
            throw new CommandException(error.Report) { Hint = "The error is in a JOB command. No job was streamed." };
        }
    }
}
