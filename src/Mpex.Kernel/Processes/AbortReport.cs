using Mpex.Kernel.Sessions;
using Mpex.Kernel.Symbols;

namespace Mpex.Kernel.Processes;

internal static class AbortReport
{
    private const int InnermostShown = 12;
    private const int OutermostShown = 6;

    /// <summary>The cause, the program and the stack. The middle of a deep stack is left out.</summary>
    public static void Write(Process process, LineOutput output)
    {
        output.FinishLine();
        foreach (string line in $"{process.AbortCause}".Split('\n'))
        {
            output.WriteLine($"**** {line}");
        }

        output.WriteLine($"ABORT: {process.ProgramName}");
        var outermost = new Queue<StackFrame>();
        int count = 0;
        foreach (var frame in process.Frames())
        {
            if (++count <= InnermostShown)
            {
                output.WriteLine($"NM {frame}");
                continue;
            }

            outermost.Enqueue(frame);
            if (outermost.Count > OutermostShown)
            {
                outermost.Dequeue();
            }
        }

        if (count > InnermostShown + OutermostShown)
        {
            output.WriteLine($"   ({count - InnermostShown - OutermostShown} more frames)");
        }

        foreach (var frame in outermost)
        {
            output.WriteLine($"NM {frame}");
        }
    }
}
