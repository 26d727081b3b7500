using Microsoft.Extensions.Hosting;
using Mpex.Kernel.Sessions;
using Mpex.Kernel.Sessions.Terminals;

namespace Mpex.Host.LineMode;

/// <summary>One terminal's session as a hosted service. Stopping it hangs the terminal up.</summary>
internal sealed class SessionService(Terminal terminal, Func<bool> run) : IHostedService
{
    /// <summary>Ends with the session, and tells whether all of its commands succeeded.</summary>
    public Task<bool> Succeeded { get; private set; } = Task.FromResult(false);

    public Task StartAsync(CancellationToken cancellationToken)
    {
        Succeeded = SessionThread.Run(run);
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken)
    {
        if (Succeeded.IsCompleted)
        {
            return Task.CompletedTask;
        }

        terminal.Interrupts.Raise(Interrupt.HangUp);
        return Succeeded.WaitAsync(cancellationToken);
    }
}
