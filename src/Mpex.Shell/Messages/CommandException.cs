namespace Mpex.Shell.Messages;

/// <summary>Ends a command with an error. The CI prints it, sets CIERROR, and ends the job or command file.</summary>
/// <param name="report">Null when the command has printed its own messages.</param>
/// <param name="cause">A file system error here is printed first, and sets HPFSERR.</param>
internal class CommandException(Message? report, Exception? cause = null) : Exception(report?.ToString(), cause)
{
    public Message? Report { get; } = report;

    /// <summary>Where in the command line the caret goes, from 0.</summary>
    public int? Column { get; set; }

    /// <summary>A line of advice, printed after the message.</summary>
    public string? Hint { get; init; }

    public static CommandException AlreadyReported() => new(null);

    public CommandException At(int column)
    {
        Column = column;
        return this;
    }
}
