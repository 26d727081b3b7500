namespace Mpex.Kernel.Processes;

/// <summary>Who may wake a suspended process: the bits of ACTIVATE's and SUSPEND's parameter.</summary>
[Flags]
internal enum Wakers
{
    None = 0,
    Parent = 1,
    Child = 2,
}

/// <summary>A process's place in its family.</summary>
internal sealed class Relative(Process process, short pin, Relative? parent)
{
    public Process Process { get; } = process;

    public short Pin { get; } = pin;

    public Relative? Parent { get; } = parent;

    /// <summary>None while it may run.</summary>
    public Wakers AwaitedWakers { get; set; }

    /// <summary>Who woke it last.</summary>
    public Wakers LastWaker { get; private set; }

    public bool WakesParentAtEnd { get; set; }

    /// <summary>When its PAUSE ends.</summary>
    public DateTimeOffset? AsleepUntil { get; set; }

    /// <summary>Lets it run, if it waits for this waker.</summary>
    public void Wake(Wakers waker)
    {
        if (AwaitedWakers.HasFlag(waker))
        {
            (AwaitedWakers, LastWaker) = (Wakers.None, waker);
        }
    }
}
