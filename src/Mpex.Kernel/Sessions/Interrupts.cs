// Break, Control-Y and hang-up.
//
// Any thread may raise an interrupt, but it takes effect only when the session's own thread calls Serve:
// between commands, between slices of a guest program, and while it waits. So Break needs no second thread.
// To suspend a program, Serve calls the CI, which prompts until RESUME (it returns) or ABORT (it throws).
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;

namespace Mpex.Kernel.Sessions;

[Flags]
public enum Interrupt
{
    None = 0,
    Break = 1,
    ControlY = 2,

    /// <summary>The line dropped or the job was aborted. It stays pending for good.</summary>
    HangUp = 4,
}

/// <summary>
/// Unwinds whatever the session was doing. A Break that arrives here has ended the command or program.
/// </summary>
public sealed class InterruptedException(Interrupt cause) : OperationCanceledException($"Interrupted by {cause}.")
{
    public Interrupt Cause { get; } = cause;
}

[SuppressMessage("Design", "CA1001", Justification = "The source has no timer to free.")]
public sealed class Interrupts
{
    private readonly Lock gate = new();
    private readonly Stopwatch idle = new();
    private CancellationTokenSource source = new();
    private volatile Interrupt pending;

    /// <summary>Fires on the raising thread, so that a running processor can be told to stop.</summary>
    public event Action? Raised;

    internal bool IsPending => pending != Interrupt.None;

    public bool IsHungUp => (pending & Interrupt.HangUp) != 0;

    /// <summary>Cancelled while an interrupt is pending. Take it afresh after each <see cref="Serve"/>.</summary>
    public CancellationToken Token => Volatile.Read(ref source).Token;

    /// <summary>False under OPTION NOBREAK.</summary>
    public bool IsBreakEnabled { get; set; } = true;

    /// <summary>Runs on the session's thread and may throw. Without a handler, Control-Y does nothing.</summary>
    public Action? OnControlY { get; set; }

    /// <summary>Set while a program runs. Without it, Break ends the current command.</summary>
    internal Action? Suspend { get; set; }

    /// <summary>The time spent waiting for input or in a pause, which is not charged as processor time.</summary>
    internal TimeSpan IdleTime
    {
        get
        {
            lock (gate)
            {
                return idle.Elapsed;
            }
        }
    }

    public void Raise(Interrupt interrupt)
    {
        CancellationTokenSource current;
        lock (gate)
        {
            pending |= interrupt;
            current = source;
        }

        current.Cancel();
        Raised?.Invoke();
    }

    /// <summary>Acts on what is pending: returns to go on, or throws <see cref="InterruptedException"/>.</summary>
    public void Serve()
    {
        if (!IsPending)
        {
            return;
        }

        var taken = Take();
        if (taken.HasFlag(Interrupt.HangUp))
        {
            throw new InterruptedException(Interrupt.HangUp);
        }

        if (taken.HasFlag(Interrupt.Break) && IsBreakEnabled)
        {
            var suspend = Suspend ?? throw new InterruptedException(Interrupt.Break);
            suspend();
        }

        if (taken.HasFlag(Interrupt.ControlY))
        {
            OnControlY?.Invoke();
        }
    }

    /// <summary>Waits for a task, serving interrupts meanwhile.</summary>
    public void Await(Task task)
    {
        while (!task.IsCompleted)
        {
            Serve();
            try
            {
                using var waiting = CountAsIdle();
                task.Wait(Token);
            }
            catch (OperationCanceledException) when (IsPending)
            {
                // The next turn serves it.
            }
        }
    }

    public void Sleep(TimeSpan time, TimeProvider clock)
    {
        var longest = TimeSpan.FromMilliseconds(int.MaxValue);
        using var abandon = new CancellationTokenSource();
        using var stopTimer = new Scope(abandon.Cancel);
        for (; time > TimeSpan.Zero; time -= longest)
        {
            Await(Task.Delay(time < longest ? time : longest, clock, abandon.Token));
        }
    }

    /// <summary>For output: a program that prints may be amid a transaction, which is no place to suspend it.</summary>
    internal void ServeWithoutSuspending()
    {
        if (IsPending && !(pending == Interrupt.Break && Suspend is not null))
        {
            Serve();
        }
    }

    internal Scope CountAsIdle()
    {
        Locked(idle.Start);
        return new Scope(() => Locked(idle.Stop));
    }

    private void Locked(Action change)
    {
        lock (gate)
        {
            change();
        }
    }

    private Interrupt Take()
    {
        lock (gate)
        {
            var taken = pending;
            if (!IsHungUp)
            {
                pending = Interrupt.None;
                source = new CancellationTokenSource();
            }

            return taken;
        }
    }
}
