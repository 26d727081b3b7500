using System.Runtime.InteropServices;
using Mpex.Kernel.Sessions;
using Mpex.Tui.Frame;
using Mpex.Tui.Live;
using Mpex.Tui.Widgets;
using Terminal.Gui.App;

namespace Mpex.Tui;

/// <summary>
/// The TUI on the host's terminal. Start a session on <see cref="Terminal"/>, then call <see cref="Run"/>.
/// </summary>
public sealed class FullScreen(MpeSystem system, IHostTransfer transfer)
{
    private readonly LiveSession session = new(system);

    public SessionTerminal Terminal => session.Terminal;

    /// <summary>Holds the screen until the session has ended or the user quits.</summary>
    public void Run(Task sessionEnded)
    {
        var palette = new Palette(hasColor: string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")));
        using var application = Application.Create();
        application.Init();
        Pace.Govern(application);
        using var workbench = new Workbench(application, session, sessionEnded, transfer, palette);

        // Ended by a signal, the application would leave the host's terminal in its raw mode.
        using var termination = PosixSignalRegistration.Create(PosixSignal.SIGTERM, signal =>
        {
            signal.Cancel = true;
            application.Invoke(() => application.RequestStop());
        });
        application.Run(workbench, workbench.Survive);
    }
}
