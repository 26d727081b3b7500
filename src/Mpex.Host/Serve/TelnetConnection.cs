using Mpex.Files;
using Mpex.Kernel.Sessions;
using Mpex.Kernel.Sessions.Terminals;
using Mpex.Shell;

namespace Mpex.Host.Serve;

/// <summary>One client, from its first byte through HELLO to the end of the line.</summary>
internal sealed class TelnetConnection(MpeSystem system, TelnetLine line, Action<string> log)
{
    public static readonly TimeSpan LogonTime = TimeSpan.FromMinutes(2);

    private readonly TaskCompletionSource hungUp = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private JobNumber? logged;

    /// <returns>A task that ends when the session's processes have.</returns>
    public async Task RunAsync(CancellationToken stopping)
    {
        var terminal =
            new Terminal(line, await line.NegotiateAsync()) { IsRemote = true, Columns = () => line.Columns };
        var interrupts = terminal.Interrupts;
        terminal.Reading += _ => LogNewSession(terminal.Session);
        interrupts.Raised += NoteHangUp;
        NoteHangUp();
        using var stop = stopping.Register(() => interrupts.Raise(Interrupt.HangUp));
        var session = new TerminalSession(system, terminal);
        using var deadline =
            system.Clock.CreateTimer(_ => EndUnlessLoggedOn(), null, LogonTime, Timeout.InfiniteTimeSpan);
        var work = SessionThread.Run(() => Converse(terminal, session));

        // The line is closed first, because the session may be waiting to write to it.
        await Task.WhenAny(work, hungUp.Task, line.Ended);
        interrupts.Raise(Interrupt.HangUp);
        await line.CloseAsync(stopping.IsCancellationRequested ? "\nThe system is shutting down.\n" : "");
        await work;

        void NoteHangUp()
        {
            if (interrupts.IsHungUp)
            {
                hungUp.TrySetResult();
            }
        }

        void EndUnlessLoggedOn()
        {
            if (!session.HasLoggedOn)
            {
                interrupts.Raise(Interrupt.HangUp);
            }
        }
    }

    private bool Converse(Terminal terminal, TerminalSession session)
    {
        try
        {
            terminal.Output.WriteLine("This is mpex. Telnet is unencrypted: others may see your password.");
            terminal.Output.WriteLine("Log on with HELLO USER.ACCOUNT.");
            return session.RunFromHello();
        }
        catch (InterruptedException)
        {
            return false;
        }
        catch (FileSystemException failure)
        {
            terminal.Output.WriteLine(failure.Message);
            log(failure.Message);
            return false;
        }
    }

    private void LogNewSession(Session? session)
    {
        if (session is not null && session.Entry.Number != logged)
        {
            logged = session.Entry.Number;
            log($"logged on as {session.Entry.FullName} ({logged})");
        }
    }
}
