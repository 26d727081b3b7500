using Mpex.Kernel.Sessions;
using Mpex.Shell.Interpreter;
using Mpex.Shell.Jobs;
using Mpex.Shell.Messages;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Commands.Jobs;

internal static class JobControlCommands
{
    private const string Selection = "#Jn, #Sn, @J, @S, @ or [name,]user.account, with wildcards.";

    private static readonly TimeSpan PollingInterval = TimeSpan.FromMilliseconds(200);

    public static Command ShowJob() => new("SHOWJOB", "Lists sessions and jobs.", RunShowJob)
    {
        Parameters =
        [
            Parameter.Optional(
                "WHICH", "{#Jn|#Sn|STATUS|SCHED|WAIT|EXEC}", "One of them, only the totals, or those in one state."),
            Parameter.Keyword("JOB", "jobs", Selection).AsList(),
            Parameter.Trailing("LISTFILE", "*listfile", "Where the list goes."),
        ],
    };

    public static Command AbortJob() => new("ABORTJOB", "Ends a job or a session.", RunAbortJob)
    {
        Parameters =
        [
            Parameter.Required("JOB", "{#Jn|#Sn|[name,]user.account}", "Yours, or a managed user's.").AsClause(),
        ],
    };

    public static Command Pause() => new("PAUSE", "Waits for a time, or for jobs.", RunPause)
    {
        Parameters =
        [
            Parameter.Optional("SECONDS", "seconds", "With JOB=, the longest wait."),
            Parameter.Keyword("JOB", "jobs", Selection).AsList(),
            Parameter.Keyword("INTERVAL", "seconds", "Accepted and ignored: the end of a job is seen at once."),
            Parameter.Flag("EXIST", "Waits while the jobs exist, which is the default."),
            Parameter.Flag("WAIT", "Waits until they have started."),
            Parameter.Flag("NOTEXIST", "Waits until one exists."),
        ],
        Examples = ["PAUSE 5", "PAUSE 600;JOB=!HPLASTJOB"],
    };

    public static Func<JobEntry, bool> Select(Argument jobs) =>
        JobSelection.Parse(jobs.Text) ?? throw jobs.Error(CiMessage.BadJobName.With());

    private static void RunShowJob(CommandContext context, Arguments arguments)
    {
        var system = context.Session.System;
        var jobs = system.Jobs.Snapshot().Where(arguments["JOB"] is { } set ? Select(set) : _ => true).ToList();
        string which = arguments["WHICH"]?.Upshifted ?? "";
        if (which is not ("" or "STATUS"))
        {
            bool isState = which is "SCHED" or "WAIT" or "EXEC" or "INTRO" or "SUSP";
            var chosen = isState ? entry => JobSelection.StateName(entry.State) == which : Select(arguments["WHICH"]!);
            jobs = [.. jobs.Where(chosen)];
        }

        using var redirection = new Redirection(context.Session);
        if (arguments["LISTFILE"] is { } file)
        {
            // Any other word is more likely a keyword that mpex lacks than a file to overwrite.
            string name = file.Text.StartsWith('*')
                ? file.Text
                : throw file.Error(CiMessage.ExpectedBackReference.With(file));
            redirection.WriteTo(name, append: false);
        }

        var rows = which == "STATUS" ? [] : Rows(system, jobs);
        foreach (string line in rows.Concat(Totals(system, jobs)))
        {
            context.Output.WriteLine(line);
        }
    }

    private static IEnumerable<string> Rows(MpeSystem system, List<JobEntry> jobs) => jobs.Count == 0
        ? ["NO SUCH JOB(S)"]
        : ["JOBNUM  STATE IPRI JIN  JLIST    INTRODUCED  JOB NAME", "", .. jobs.Select(job => Row(system, job)), ""];

    private static string Row(MpeSystem system, JobEntry job)
    {
        var time = system.ToLocal(job.State == JobState.Scheduled ? job.ScheduledFor!.Value : job.Introduced);
        string priority = job.State == JobState.Executing ? "" : job.InputPriority.ToString();
        string devices = job.Number.IsJob ? $"{job.InputDevice,3}S LP" : $"{job.InputDevice,3}  {job.InputDevice}";
        string introduced = $"{time:ddd} {time,6:h:mmt}".ToUpperInvariant();
        string state = JobSelection.StateName(job.State);
        return $"{job.Number,-7} {state,-5} {priority,4} {devices,-13} {introduced}  {job.FullName}";
    }

    private static string[] Totals(MpeSystem system, List<JobEntry> jobs) =>
    [
        $"{jobs.Count} JOBS:",
        "    0 INTRO",
        $"{jobs.Count(job => job.State == JobState.Waiting),5} WAIT; INCL 0 DEFERRED",
        $"{jobs.Count(job => job.State == JobState.Executing),5} EXEC; "
            + $"INCL {jobs.Count(job => !job.Number.IsJob)} SESSIONS",
        "    0 SUSP",
        $"JOBFENCE= {JobTable.JobFence}; JLIMIT= {JobTable.JobLimit}; SLIMIT= {system.Jobs.SessionLimit}",
    ];

    private static void RunAbortJob(CommandContext context, Arguments arguments)
    {
        var (session, name) = (context.Session, arguments.Required("JOB"));
        var chosen = Select(name);

        // A name that fits a user's jobs also fits the session that gives the command, which is hardly meant.
        var jobs = session.System.Jobs.Snapshot().Where(chosen).ToList();
        jobs.RemoveAll(job => job == session.Entry && JobNumber.Parse(name.Text) is null);
        if (jobs.Count == 0)
        {
            throw name.Error(CiMessage.NoSuchJob.With(name.Upshifted));
        }

        var me = session.Identity;
        if (jobs.Find(job => !me.Manages(job.Account) && (job.User, job.Account) != (me.User, me.Account)) is { } other)
        {
            throw name.Error(CiMessage.NotYourJob.With(other.Number));
        }

        jobs.ForEach(job => job.Interrupts.Raise(Interrupt.HangUp));
        session.Interrupts.Await(Task.WhenAll(jobs.Where(job => job.Number.IsJob).Select(job => job.Ended)));
    }

    private static void RunPause(CommandContext context, Arguments arguments)
    {
        var (session, clock) = (context.Session, context.Session.System.Clock);
        if (arguments["JOB"] is not { } name)
        {
            session.Pause(TimeSpan.FromSeconds(arguments.Required("SECONDS").Number(least: 0)));
            return;
        }

        var chosen = Select(name);
        var deadline = arguments.Number("SECONDS", least: 0) is { } seconds
            ? clock.GetUtcNow().AddSeconds(seconds)
            : DateTimeOffset.MaxValue;
        string mode = arguments.LastOf("EXIST", "WAIT", "NOTEXIST") ?? "EXIST";
        while (true)
        {
            var jobs = session.System.Jobs.Snapshot().Where(job => job != session.Entry && chosen(job)).ToList();
            jobs.RemoveAll(job => mode == "WAIT" && job.State == JobState.Executing);
            if ((jobs.Count > 0) == (mode == "NOTEXIST"))
            {
                return;
            }

            if (clock.GetUtcNow() >= deadline)
            {
                context.Warn(CiMessage.PauseTimedOut.With(name.Upshifted));
                return;
            }

            session.Interrupts.Await(
                Task.WhenAny([Task.Delay(PollingInterval, clock), .. jobs.Take(1).Select(job => job.Ended)]));
        }
    }
}
