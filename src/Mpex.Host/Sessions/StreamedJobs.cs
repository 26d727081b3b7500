using Mpex.Kernel.Sessions;

namespace Mpex.Host.Sessions;

/// <summary>The jobs that are still there when the session that streamed them has ended.</summary>
/// <param name="keyboard">A person's terminal, whose Break aborts the job that is waited for.</param>
internal sealed class StreamedJobs(MpeSystem system, Interrupts? keyboard, TextWriter notices)
{
    /// <summary>A job that is scheduled for later than this is dropped, not waited for.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    public void AwaitAll()
    {
        // A job may stream another.
        while (system.Jobs.Snapshot() is [_, ..] jobs)
        {
            Array.ForEach(jobs, DropIfDistant);
            AwaitEnd(jobs[0]);
        }
    }

    private void DropIfDistant(JobEntry job)
    {
        var wait = job.ScheduledFor - system.Clock.GetUtcNow();
        if (wait > Patience && !job.Interrupts.IsHungUp)
        {
            notices.WriteLine($"mpex: {job.Number} was scheduled for later, and will not run.");
            job.Interrupts.Raise(Interrupt.HangUp);
        }
    }

    private void AwaitEnd(JobEntry job)
    {
        if (keyboard is not null && !job.Interrupts.IsHungUp)
        {
            notices.WriteLine($"Waiting for {job.Number}. Control-C aborts it.");
        }

        try
        {
            keyboard?.Await(job.Ended);
        }
        catch (InterruptedException)
        {
            job.Interrupts.Raise(Interrupt.HangUp);
        }

        job.Ended.Wait();
    }
}
