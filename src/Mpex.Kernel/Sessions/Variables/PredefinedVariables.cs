using Mpex.Files;

namespace Mpex.Kernel.Sessions.Variables;

/// <summary>
/// The variables that every session has: stored ones, and read-only ones that are worked out when asked for.
/// </summary>
internal static class PredefinedVariables
{
    private static readonly Lazy<Dictionary<string, Computed>> ComputedByName = new(() =>
        ComputedVariables().ToDictionary(variable => variable.Name, StringComparer.OrdinalIgnoreCase));

    public static Variable[] Initial() =>
    [
        new(Jcw.Name, 0, IsJcw: true, IsPredefined: true),
        new("CIERROR", 0, IsJcw: true, IsPredefined: true),
        Writable("HPAUTOCONT", false),
        Writable("HPCIERR", 0),
        Writable("HPCIERRCOL", 0),
        Writable("HPCMDTRACE", false),
        Writable("HPERRDUMP", 0),
        Writable("HPFSERR", 0),
        Writable("HPLASTJOB", ""),
        Writable("HPLASTSPID", ""),
        Writable("HPMSGFENCE", 0),
        Writable("HPPATH", "!HPGROUP,PUB,PUB.SYS,ARPA.SYS"),
        Writable("HPPROMPT", ":"),
        Writable("HPREDOSIZE", 20),
        Writable("HPRESULT", 0),
        Writable("HPSYSNAME", "MPEX"),
        Writable("HPTIMEOUT", 0),
        Writable("HPTYPEAHEAD", true),
        ReadOnly("HPCIDEPTH", 1),
        ReadOnly("HPCIERRMSG", ""),
        ReadOnly("HPCMDNUM", 1),
        ReadOnly("HPFILE", ""),
        ReadOnly("HPINBREAK", false),
        ReadOnly("HPUSERCMDEPTH", 0),
    ];

    public static Variable? Compute(string name, Session session) =>
        name.StartsWith("HP", StringComparison.OrdinalIgnoreCase)
            ? ComputedByName.Value.GetValueOrDefault(name)?.For(session)
            : null;

    public static IEnumerable<Variable> ComputeAll(Session session) =>
        ComputedByName.Value.Values.Select(each => each.For(session));

    private static Variable Writable(string name, CiValue value) => new(name, value, IsPredefined: true);

    private static Variable ReadOnly(string name, CiValue value) => Writable(name, value) with { IsReadOnly = true };

    private static Computed[] ComputedVariables() =>
    [
        new("HPUSER", session => session.Identity.User),
        new("HPACCOUNT", session => session.Identity.Account),
        new("HPGROUP", session => session.Identity.Group),
        new("HPHGROUP", session => session.Identity.HomeGroup ?? ""),
        new("HPCWD", session => session.Files.CurrentDirectory.Hfs),
        new("HPUSERCAP", session => (int)session.Identity.Capabilities),
        new("HPUSERCAPF", session => session.Identity.Capabilities.Spell()),
        new("HPGROUPCAP", session => (int)GroupCapabilities(session)),
        new("HPGROUPCAPF", session => GroupCapabilities(session).Spell()),
        new("HPACCTCAP", session => (int)AccountCapabilities(session)),
        new("HPACCTCAPF", session => AccountCapabilities(session).Spell()),

        new("HPJOBNAME", session => session.Entry.Name),
        new("HPJOBNUM", session => session.Entry.Number.Value),
        new("HPJOBTYPE", session => session.IsJob ? "J" : "S"),
        new("HPINPRI", session => session.Entry.InputPriority),
        new("HPSTREAMEDBY", session => session.Entry.StreamedBy),
        new("HPSPOOLID", session => session.Entry.ListingNumber is { } number ? $"O{number}" : ""),
        new("HPINTERACTIVE", session => session.IsInteractive),
        new("HPDUPLICATIVE", session => session.IsInteractive),
        new("HPQUIET", session => session.Entry.IsQuiet),
        new("HPPIN", session => session.Entry.Number.Value),
        new("HPLDEVIN", session => session.InputDevice),
        new("HPLDEVLIST", session => session.ListDevice),
        new("HPSTDIN", _ => "$STDIN"),
        new("HPSTDLIST", _ => "$STDLIST"),
        new("HPINTRODATE", session => MpeTime.Date(session.System.ToLocal(session.Entry.Introduced))),
        new("HPINTROTIME", session => MpeTime.Time(session.System.ToLocal(session.Entry.Introduced))),
        new("HPCONNSECS", session => (int)session.ConnectTime.TotalSeconds),
        new("HPCONNMINS", session => (int)session.ConnectTime.TotalMinutes),
        new("HPCPUSECS", session => (int)session.CpuTime.TotalSeconds),
        new("HPCPUMSECS", session => (int)session.CpuTime.TotalMilliseconds),

        new("HPDAY", session => (int)session.System.Now.DayOfWeek + 1, IsJcw: true),
        new("HPDATE", session => session.System.Now.Day, IsJcw: true),
        new("HPMONTH", session => session.System.Now.Month, IsJcw: true),
        new("HPYEAR", session => session.System.Now.Year % 100, IsJcw: true),
        new("HPHOUR", session => session.System.Now.Hour, IsJcw: true),
        new("HPMINUTE", session => session.System.Now.Minute, IsJcw: true),
        new("HPSECOND", session => session.System.Now.Second),
        new("HPYYYY", session => session.System.Now.Year),
        new("HPDOY", session => session.System.Now.DayOfYear),
        new("HPLEAPYEAR", session => DateTime.IsLeapYear(session.System.Now.Year)),
        new("HPDATEF", session => MpeTime.Date(session.System.Now)),
        new("HPTIMEF", session => MpeTime.Time(session.System.Now)),
        new("HPYYYYMMDD", session => session.System.Now.ToString("yyyyMMdd")),
        new("HPHHMMSSMMM", session => session.System.Now.ToString("HHmmssfff")),
        new("HPDATETIME", session => session.System.Now.ToString("yyyyMMddHHmmssfff")),

        new("HPVERSION", _ => MpeSystem.Release),
        new("HPRELVERSION", _ => MpeSystem.Release),
        new("HPOSVERSION", _ => MpeSystem.Release),
        new("HPCPUNAME", _ => "MPEX"),
        new("HPSUSAN", _ => 0),
        new("HPCONSOLE", _ => 20),
        new("HPJOBLIMIT", _ => JobTable.JobLimit),
        new("HPSESLIMIT", session => session.System.Jobs.SessionLimit),
        new("HPJOBFENCE", _ => JobTable.JobFence),
        new("HPEXECJOBS", session => Count(session, entry => entry.State == JobState.Executing)),
        new("HPWAITJOBS", session => Count(session, entry => entry.State == JobState.Waiting)),
        new("HPSCHEDJOBS", session => Count(session, entry => entry.State == JobState.Scheduled)),
        new(
            "HPJOBCOUNT",
            session => Count(session, entry => entry is { Number.IsJob: true, State: JobState.Executing })),
        new("HPSESCOUNT", session => Count(session, entry => !entry.Number.IsJob)),
        new("HPUSERCOUNT", session => Count(session, entry => !entry.Number.IsJob)),
    ];

    private static int Count(Session session, Func<JobEntry, bool> test) => session.System.Jobs.Snapshot().Count(test);

    private static Capabilities GroupCapabilities(Session session) =>
        session.Files.Accounts.FindGroup(session.Identity.Group, session.Identity.Account)?.Capabilities ?? default;

    private static Capabilities AccountCapabilities(Session session) =>
        session.Files.Accounts.FindAccount(session.Identity.Account)?.Capabilities ?? default;

    private sealed record Computed(string Name, Func<Session, CiValue> Value, bool IsJcw = false)
    {
        public Variable For(Session session) => ReadOnly(Name, Value(session)) with { IsJcw = IsJcw };
    }
}
