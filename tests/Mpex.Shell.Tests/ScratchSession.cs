using System.Text;
using Mpex.Files;
using Mpex.Kernel.Sessions;
using Mpex.Shell.Interpreter;
using Mpex.Shell.Logons;

namespace Mpex.Shell.Tests;

/// <summary>A session of MANAGER.SYS on an image without system files.</summary>
public sealed class ScratchSession : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly Image image;

    public ScratchSession()
    {
        image = Image.Open(folder["test.mpex"], TimeProvider.System);
        var system = new MpeSystem(image, image.Time);
        var entry = new Logon(Identity.System, "").NewEntry(system.Jobs.NextSessionNumber(), system, new Interrupts());
        var output = LineOutput.To(line => Printed.Add(Encoding.UTF8.GetString(line)));
        Session = new Session(system, entry, image.OpenAs(Identity.System), LineInput.Empty, output);
        _ = new CommandInterpreter(Session);
    }

    public Session Session { get; }

    public List<string> Printed { get; } = [];

    public void Dispose()
    {
        Session.Dispose();
        image.Dispose();
        folder.Dispose();
    }
}
