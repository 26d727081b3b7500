using Mpex.Kernel.Sessions;
using Mpex.Kernel.Sessions.Variables;
using Mpex.Shell.Jobs;
using Mpex.Shell.Messages;

namespace Mpex.Shell.Interpreter.Expressions;

internal static class JobFunctions
{
    public static Function[] All() =>
    [
        new(
            "JINFO(job,item[,name])",
            "About \"#Jn\", \"#Sn\" or, as \"0\", yourself: EXISTS, STATE, JOBNAME, USER, ACCOUNT, GROUP, "
                + "FMTJOBID, JOBNUM, JOBTYPE, INPRI, STREAMEDBY, FMTINTRODATE, FMTINTROTIME. "
                + "With a variable, a failure sets it instead of being an error.",
            Information),
        new("JOBCNT(jobs[,name])", "How many jobs and sessions match. The variable gets their numbers.", Count),
    ];

    private static CiValue Count(Call call)
    {
        var chosen = JobSelection.Parse(call.String(0)) ?? throw call[0].Error(CiMessage.BadJobName);
        var jobs = call.Session.System.Jobs.Snapshot().Where(chosen).ToList();
        if (call.Has(1))
        {
            call.Assign(1, string.Join(' ', jobs.Select(job => job.Number.ToString()[1..])));
        }

        return jobs.Count;
    }

    private static CiValue Information(Call call)
    {
        var (id, item) = (call.Value(0).ToString().Trim(), call.String(1).Replace(" ", "").ToUpperInvariant());
        var job = id == "0"
            ? call.Session.Entry
            : call.Session.System.Jobs.Find(JobNumber.Parse(id) ?? throw call[0].Error(CiMessage.BadJobName));
        bool asksExistence = item is "EXIST" or "EXISTS";
        if (call.Has(2))
        {
            call.Assign(2, job is null && !asksExistence ? (int)CiMessage.NoSuchJob : 0);
        }

        return asksExistence ? job is not null
            : job is not null ? Item(call, job, item)
            : call.Has(2) ? ""
            : throw call[0].Error(CiMessage.NoSuchJob, id);
    }

    private static CiValue Item(Call call, JobEntry job, string item) => item switch
    {
        "STATE" or "JOBSESSIONSTATE" or "JOBSTATE" => JobSelection.StateName(job.State),
        "EXECUTING" => job.State == JobState.Executing,
        "WAITING" => job.State == JobState.Waiting,
        "SCHEDULED" => job.State == JobState.Scheduled,
        "JOBNAME" or "JOBSESSIONNAME" => job.Name,
        "USER" or "USERNAME" => job.User,
        "ACCOUNT" or "ACCOUNTNAME" => job.Account,
        "GROUP" or "GROUPNAME" or "LOGONGROUP" => job.Group,
        "JOBUSERACCTGROUP" => $"{job.FullName},{job.Group}",
        "FMTJOBID" => job.Number.ToString(),
        "JOBNUM" or "JOBSESSIONNUM" => job.Number.Value,
        "JOBTYPE" => job.Number.IsJob ? "J" : "S",
        "INPRI" or "INPUTPRIORITY" => job.InputPriority,
        "QUIET" => job.IsQuiet,
        "STREAMEDBY" => job.StreamedBy,
        "FMTINTRODATE" => MpeTime.Date(call.Session.System.ToLocal(job.Introduced)),
        "FMTINTROTIME" => MpeTime.Time(call.Session.System.ToLocal(job.Introduced)),
        _ => throw call.Invalid(1, $"there is no item {item}"),
    };
}
