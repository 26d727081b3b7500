using Mpex.Kernel.Sessions;
using Mpex.Shell;
using Mpex.Tui;

namespace Mpex.Host.Sessions;

/// <summary>One session in the TUI. It stands apart so that no other call of mpex loads the Tui part.</summary>
internal static class ScreenSession
{
    public static void Run(MpeSystem system, LogonRequest logon, TextWriter notices)
    {
        var screen = new FullScreen(system, new HostTransfer());
        var jobs = new StreamedJobs(system, screen.Terminal.Interrupts, notices);
        var session = new TerminalSession(system, screen.Terminal);
        SessionHost.Run(screen.Terminal, () => Converse(screen, session, logon), jobs);
    }

    private static bool Converse(FullScreen screen, TerminalSession session, LogonRequest logon)
    {
        var running = SessionThread.Run(() => session.Run(logon));
        try
        {
            screen.Run(running);
        }
        finally
        {
            if (!running.IsCompleted)
            {
                screen.Terminal.Interrupts.Raise(Interrupt.HangUp);
            }
        }

        return running.GetAwaiter().GetResult();
    }
}
