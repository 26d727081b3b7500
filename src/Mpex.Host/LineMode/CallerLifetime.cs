using Microsoft.Extensions.Hosting;

namespace Mpex.Host.LineMode;

/// <summary>Leaves signals alone: on a terminal Control-C is Break, and in a script it ends mpex at once.</summary>
internal sealed class CallerLifetime : IHostLifetime
{
    public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
