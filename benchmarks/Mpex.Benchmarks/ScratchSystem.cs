using Mpex.Files;
using Mpex.Kernel.Sessions;
using Mpex.Kernel.Sessions.Terminals;
using Mpex.Shell;
using Mpex.Testing;

namespace Mpex.Benchmarks;

/// <summary>A new image to measure commands on.</summary>
internal sealed class ScratchSystem : IDisposable
{
    private readonly ScratchFolder folder = new();

    public ScratchSystem() => Image = Image.Open(folder["bench.mpex"], TimeProvider.System, Image.ShippedSystem);

    public Image Image { get; }

    /// <summary>Runs CI commands in a session of MGR.DEMO, and throws if one fails.</summary>
    public void Run(params string[] commands)
    {
        var terminal = new Terminal(Stream.Null, TerminalKind.Pipe);
        var session = new TerminalSession(new MpeSystem(Image, Image.Time), terminal) { Commands = commands };
        if (!SessionThread.Run(() => session.Run(LogonRequest.Parse("MGR.DEMO")!)).Result)
        {
            throw new InvalidOperationException("A command failed.");
        }
    }

    public void Dispose()
    {
        Image.Dispose();
        folder.Dispose();
    }
}
