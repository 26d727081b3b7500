using System.Threading.Channels;
using Mpex.Files;

namespace Mpex.Host.Serve;

/// <summary>
/// The server's console. Nobody waits for it: while it is held or closed, its newest lines are dropped.
/// </summary>
internal sealed class OperatorLog : IDisposable
{
    private const int Backlog = 1000;

    private static readonly TimeSpan LastCall = TimeSpan.FromSeconds(2);

    private readonly Channel<string> lines = Channel.CreateBounded<string>(Backlog);
    private readonly TimeProvider clock;
    private readonly Task writing;

    public OperatorLog(TextWriter output, TimeProvider clock)
    {
        this.clock = clock;
        writing = CopyAsync(output);
    }

    public void Write(string text) =>
        lines.Writer.TryWrite($"{clock.GetLocalNow():HH:mm:ss} {TerminalText.Printable(text)}");

    public void Dispose()
    {
        lines.Writer.TryComplete();
        Task.WaitAny([writing], LastCall);
    }

    private async Task CopyAsync(TextWriter output)
    {
        await foreach (string line in lines.Reader.ReadAllAsync())
        {
            await output.WriteLineAsync(line);
        }
    }
}
