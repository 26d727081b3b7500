namespace Mpex.Kernel.Processes;

/// <summary>Takes over the running of a family's first process, a stretch at a time.</summary>
public interface IProcessDebugger
{
    /// <summary>Lets the process run for at most these steps.</summary>
    void Advance(long steps);

    /// <returns>False to leave the key to the program's own handler.</returns>
    bool TakeControlY();

    /// <summary>The process has ended, and its state can still be read.</summary>
    void Ended();
}
