namespace Mpex.Kernel.Processes;

/// <summary>Takes over the running of a family's first process, a stretch at a time.</summary>
public interface IProcessDebugger
{
    /// <summary>Lets the process run, by <see cref="Process.Run"/>, for at most these steps.</summary>
    void Advance(Process process, long steps);

    /// <summary>The process has ended, and its state can still be read.</summary>
    void Ended(Process process);
}
