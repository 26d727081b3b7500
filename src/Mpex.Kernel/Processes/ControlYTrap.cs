namespace Mpex.Kernel.Processes;

/// <summary>Ends the read that a process is in when its Control-Y trap springs.</summary>
internal sealed class ReadInterruptedException : Exception;

/// <summary>
/// A family's subsystem break (Trap Handling Programmer's Guide). Control-Y calls the handler of the process that last
/// gave one to XCONTRAP, once, and again only after RESETCONTROL.
/// </summary>
internal sealed class ControlYTrap
{
    private Process? owner;
    private uint handler;
    private bool isSpent;
    private bool isPending;

    /// <summary>What FCONTROL 16 and 17 set.</summary>
    public bool IsEnabled { get; set; } = true;

    /// <summary>The process that waits for a line of input, if one does.</summary>
    public Process? Reader { get; set; }

    /// <summary>A plabel of 0 takes the process's handler away.</summary>
    public void Arm(Process process, uint plabel)
    {
        if (plabel != 0 || owner == process)
        {
            (owner, handler, isSpent, isPending) = (plabel == 0 ? null : process, plabel, false, false);
        }
    }

    /// <returns>False if the trap has not sprung for this process.</returns>
    public bool Reset(Process process)
    {
        bool wasSpent = isSpent && owner == process;
        isSpent &= !wasSpent;
        return wasSpent;
    }

    /// <exception cref="ReadInterruptedException">The handler's process is reading.</exception>
    public void Spring()
    {
        if (owner is null || isSpent || !IsEnabled)
        {
            return;
        }

        isSpent = isPending = true;
        if (Reader == owner)
        {
            throw new ReadInterruptedException();
        }
    }

    /// <summary>Called before each turn, since only then are a process's registers at rest.</summary>
    public void DeliverTo(Process process)
    {
        if (isPending && owner == process)
        {
            isPending = false;
            process.Handlers.Call(handler);
        }
    }
}
