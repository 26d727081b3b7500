using Mpex.Files;

namespace Mpex.Kernel.Sessions;

/// <summary>The sessions and jobs of a system. Safe on any thread.</summary>
public sealed class JobTable
{
    /// <summary>How many jobs execute at once; the others wait.</summary>
    public const int JobLimit = 10;

    public const int DefaultSessionLimit = 60;

    /// <summary>No job is deferred for its priority.</summary>
    public const int JobFence = 0;

    private readonly List<JobEntry> entries = [];
    private int lastSession;

    public int SessionLimit { get; set; } = DefaultSessionLimit;

    /// <summary>Job numbers are counted in the image, since spool files outlast the host process.</summary>
    public static JobNumber NextJobNumber(FileSystem files) => new(IsJob: true, files.Settings.Next("jobs"));

    /// <summary>Unlike job numbers, these are not kept in the image, so that a logon writes nothing.</summary>
    public JobNumber NextSessionNumber() => new(IsJob: false, Interlocked.Increment(ref lastSession));

    public JobEntry[] Snapshot()
    {
        lock (entries)
        {
            return [.. entries];
        }
    }

    public JobEntry? Find(JobNumber number) => Array.Find(Snapshot(), entry => entry.Number == number);

    public void Add(JobEntry entry)
    {
        lock (entries)
        {
            entries.Add(entry);
        }
    }

    public void Remove(JobEntry entry)
    {
        lock (entries)
        {
            entries.Remove(entry);
            Monitor.PulseAll(entries);
        }

        entry.End();
    }

    /// <summary>Blocks a job until it is the first in line and there is room, or until it is aborted.</summary>
    public void AwaitTurn(JobEntry job)
    {
        using var wake = job.Interrupts.Token.Register(WakeWaiters);
        lock (entries)
        {
            job.State = JobState.Waiting;
            while (!job.Interrupts.IsHungUp && !MayStart(job))
            {
                Monitor.Wait(entries);
            }

            job.State = JobState.Executing;
            Monitor.PulseAll(entries);
        }

        job.Interrupts.Serve();
    }

    private bool MayStart(JobEntry job) =>
        entries.Count(entry => entry.Number.IsJob && entry.State == JobState.Executing) < JobLimit
        && entries.Where(entry => entry.State == JobState.Waiting).MaxBy(entry => entry.InputPriority) == job;

    private void WakeWaiters()
    {
        lock (entries)
        {
            Monitor.PulseAll(entries);
        }
    }
}
