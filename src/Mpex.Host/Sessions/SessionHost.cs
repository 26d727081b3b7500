using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Mpex.Kernel.Sessions;
using Mpex.Kernel.Sessions.Terminals;

namespace Mpex.Host.Sessions;

/// <summary>Runs one terminal's session and its jobs as services of the generic host.</summary>
internal static class SessionHost
{
    /// <returns>What the session returned.</returns>
    public static bool Run(Terminal terminal, Func<bool> session, StreamedJobs jobs)
    {
        // The session gets going while the host is built, so that neither waits for the other.
        var running = SessionThread.Run(session);
        var builder = Microsoft.Extensions.Hosting.Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddSingleton<IHostLifetime>(new CallerLifetime());
        builder.Services.AddSingleton<IHostedService>(new JobService(jobs));
        builder.Services.AddSingleton<IHostedService>(services =>
            new SessionService(terminal, running, services.GetRequiredService<IHostApplicationLifetime>()));
        builder.Build().Run();
        return running.GetAwaiter().GetResult();
    }

    /// <summary>The end of the session stops the host, and stopping the host hangs the terminal up.</summary>
    private sealed class SessionService(Terminal terminal, Task session, IHostApplicationLifetime lifetime)
        : IHostedService
    {
        public Task StartAsync(CancellationToken cancellationToken)
        {
            lifetime.ApplicationStarted.Register(
                () => session.ContinueWith(_ => lifetime.StopApplication(), TaskScheduler.Default));
            return Task.CompletedTask;
        }

        public Task StopAsync(CancellationToken cancellationToken)
        {
            if (session.IsCompleted)
            {
                return Task.CompletedTask;
            }

            terminal.Interrupts.Raise(Interrupt.HangUp);
            return session.WaitAsync(cancellationToken);
        }
    }

    /// <summary>Holds the host open until the jobs have ended.</summary>
    private sealed class JobService(StreamedJobs jobs) : IHostedService
    {
        public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.Run(jobs.AwaitAll, CancellationToken.None);
    }

    /// <summary>Leaves signals alone: on a terminal Control-C is Break, and in a script it ends mpex at once.</summary>
    private sealed class CallerLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
