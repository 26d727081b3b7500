using Microsoft.Extensions.Hosting;
using Mpex.Host.CommandLine;
using Mpex.Kernel.Sessions;
using Mpex.Kernel.Sessions.Terminals;

namespace Mpex.Host.LineMode;

/// <summary>Holds the host open until the streamed jobs have ended. Break on the terminal aborts them.</summary>
internal sealed class JobService(MpeSystem system, Terminal terminal, HostConsole console) : IHostedService
{
    /// <summary>A job that is scheduled for later than this is dropped, not waited for.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken)
    {
        // A job may stream another.
        while (system.Jobs.Snapshot() is [_, ..] jobs)
        {
            Array.ForEach(jobs, DropIfDistant);
            AwaitEnd(jobs[0]);
        }

        return Task.CompletedTask;
    }

    private void DropIfDistant(JobEntry job)
    {
        if (job.State == JobState.Scheduled && !job.Interrupts.IsHungUp && job.ScheduledFor - system.Clock.GetUtcNow() > Patience)
        {
            console.ErrorText.WriteLine($"mpex: {job.Number} was scheduled for later, and will not run.");
            job.Interrupts.Raise(Interrupt.HangUp);
        }
    }

    private void AwaitEnd(JobEntry job)
    {
        if (console.IsTerminal && !job.Interrupts.IsHungUp)
        {
            console.ErrorText.WriteLine($"Waiting for {job.Number}. Control-C aborts it.");
        }

        try
        {
            (console.IsTerminal ? terminal.Interrupts : new Interrupts()).Await(job.Ended);
        }
        catch (InterruptedException)
        {
            job.Interrupts.Raise(Interrupt.HangUp);
            job.Ended.Wait();
        }
    }
}
