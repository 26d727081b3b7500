using Mpex.Files;
using Mpex.Kernel.Sessions;
using Mpex.Shell.Commands.Sessions;
using Mpex.Shell.Interpreter;
using Mpex.Shell.Interpreter.UserCommands;
using Mpex.Shell.Jobs;
using Mpex.Shell.Logons;
using Mpex.Shell.Messages;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Commands.Jobs;

/// <summary>STREAM, and the commands that belong inside a job.</summary>
internal static class StreamCommands
{
    private const string Ignored = "Accepted and ignored.";
    private const int MostJobs = 500;

    public static Command Stream() => new("STREAM", "Starts the jobs in a file.", RunStream)
    {
        Parameters =
        [
            Parameter.Optional("FILE", "file", "The default is $STDIN, up to a line that is a colon."),
            Parameter.Optional(
                "CHAR", "character", "What marks a command in the file. The default is the one before JOB."),
            Parameter.Keyword("AT", "hh:mm", "Starts at the next such time of day."),
            Parameter.Keyword("DAY", "day", "Starts on a weekday such as MON, or a day of the month; -1 is the last."),
            Parameter.Keyword("DATE", "mm/dd/yy", "Starts on this date."),
            Parameter.Keyword("IN", "[days][,[hours][,minutes]]", "Starts after this long.").AsList(),
            Parameter.Keyword("JOBQ", "queue", Ignored),
        ],
        Details = "A job runs from !JOB to !EOJ, beside the sessions. Its other lines are input for its programs. "
            + "An error flushes the rest of it unless CONTINUE came just before. HPLASTJOB gets its number, "
            + "and HPLASTSPID that of the spool file that its listing becomes. If one JOB command of the file is "
            + "refused, no job starts. mpex waits for its jobs before it exits, "
            + "but drops one that is scheduled more than a minute ahead.",
        Examples = ["STREAM NIGHTLY", "PAUSE JOB=!HPLASTJOB", "PRINT !HPLASTSPID.OUT.HPSPOOL"],
    };

    public static Command Job() =>
        new("JOB", "Opens a job in a stream file.", (_, _) => throw CiMessage.JobOutsideStream.Error())
        {
            Parameters =
            [
                LogonCommands.Who(),
                Parameter.Keyword("INPRI", "1..13", "Of waiting jobs the highest starts first. The default is 8."),
                Parameter.Flag("HIPRI", "Goes before all of those."),
                Parameter.Keyword("OUTCLASS", "device,priority,copies", Ignored).AsList(),
                Parameter.Keyword("PRI", "queue", Ignored),
                Parameter.Keyword("TIME", "{seconds|?|UNLIM}", "Aborts the job once it has worked for this long."),
                Parameter.Keyword("JOBQ", "queue", Ignored),
                Parameter.Flag("RESTART", Ignored),
                Parameter.Flag("PRIVATE", Ignored),
                Parameter.Flag("SPSAVE", Ignored),
            ],
            Details = "Your own jobs, and those of users that you manage, need no passwords.",
        };

    public static Command Eoj() => new("EOJ", "Ends a job.", (context, _) =>
        throw (context.Session.IsJob ? new LogoffException() : (Exception)CiMessage.OnlyIn.Error("EOJ", "job")));

    public static Command Eod() => new("EOD", "Ends the data that a program reads from $STDIN.", (_, _) => { });

    public static Command Set() => new("SET", "Sets options of the job or session.", RunSet)
    {
        Parameters =
        [
            Parameter.Keyword("STDLIST", "{DELETE|SAVE}", "DELETE drops the job's listing if the job ends well."),
            Parameter.Keyword("MSG", "{ON|OFF}", "As SETMSG."),
            Parameter.Keyword("ECHO", "{ON|OFF}", "OFF hides what is typed in reply to INPUT and to programs."),
            Parameter.Keyword("SPEED", "n", Ignored),
        ],
    };

    private static void RunSet(CommandContext context, Arguments arguments)
    {
        var session = context.Session;
        var (listing, messages, echo) = (
            arguments.Choice("STDLIST", "DELETE", "SAVE"),
            arguments.Choice("MSG", "ON", "OFF"),
            arguments.Choice("ECHO", "ON", "OFF"));
        session.Entry.DeletesListing = listing is null ? session.Entry.DeletesListing : listing == "DELETE";
        session.Entry.IsQuiet = messages is null ? session.Entry.IsQuiet : messages == "OFF";
        session.IsEchoOff = echo is null ? session.IsEchoOff : echo == "OFF";
    }

    private static void RunStream(CommandContext context, Arguments arguments)
    {
        var (session, system) = (context.Session, context.Session.System);
        var start = StartTime.Of(context, arguments);
        var lines = arguments.Text("FILE") is { } file && !context.Files.Resolve(Designator.Actual(file)).IsDevice
            ? CommandFiles.ReadText(context.Files, Designator.Actual(file)).Lines
            : ReadTyped(session);
        char mark = arguments.Text("CHAR") is [var given, ..] ? given : JobText.MarkOf(lines);
        var jobs = JobText.Split(lines, mark);
        if (system.Jobs.Snapshot().Length + jobs.Count > MostJobs)
        {
            throw CiMessage.TooManyJobs.Error(MostJobs);
        }

        // Later jobs of a file count on the earlier ones, so either all are admitted or none.
        var logons = jobs.ConvertAll(job => Admit(session, job, isAlone: jobs.Count == 1));
        foreach (var (job, logon) in jobs.Zip(logons))
        {
            Start(context, job, logon, start);
        }
    }

    private static Logon Admit(Session session, JobText job, bool isAlone)
    {
        try
        {
            return PasswordGuesses.Counted(session, () => Logon.ForJob(session, job.Logon));
        }
        catch (Exception refusal) when (!isAlone && refusal is CommandException or AccountException)
        {
            throw new CommandException(ErrorReporter.AsCommandError(refusal).Report)
            {
                Hint = $"That concerns JOB {job.Logon}. No job was streamed.",
            };
        }
    }

    private static void Start(CommandContext context, JobText job, Logon logon, DateTimeOffset? start)
    {
        var (session, system) = (context.Session, context.Session.System);
        var entry = logon.NewEntry(JobTable.NextJobNumber(context.Files), system, new Interrupts());
        entry.ListingNumber = Spooler.NextNumber(context.Files);
        entry.ScheduledFor = start;
        entry.InputPriority = job.InputPriority;
        entry.IsRemote = session.Entry.IsRemote;
        entry.StreamedBy = $"{session.Entry.FullName} ({session.Entry.Number})";
        new BatchJob(system, entry, logon.Identity, job).Start(session.Entry.Messages);
        session.Variables.Publish("HPLASTJOB", entry.Number.ToString());
        session.Variables.Publish("HPLASTSPID", $"O{entry.ListingNumber}");
        context.Output.WriteLine($" {entry.Number}");
    }

    private static List<string> ReadTyped(Session session)
    {
        var lines = new List<string>();
        while (session.StdIn.ReadData(extended: false, new ReadRequest(">") { IsText = true }) is { } line)
        {
            lines.Add(RecordText.Decode(line));
        }

        return lines;
    }
}
