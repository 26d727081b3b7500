using Mpex.Kernel.Sessions;
using Mpex.Kernel.Symbols;

namespace Mpex.Kernel.Processes;

/// <summary>What an abort prints: the cause, the user's own line, the program and the stack.</summary>
internal static class AbortReport
{
    private const int InnermostShown = 12;
    private const int OutermostShown = 6;

    public static void Write(Process process, LineOutput output)
    {
        output.FinishLine();
        foreach (string line in Heading(process).Concat(Trace(process)))
        {
            output.WritePrintable(line);
        }
    }

    private static IEnumerable<string> Heading(Process process)
    {
        foreach (string line in $"{process.AbortCause}".Split('\n'))
        {
            yield return $"**** {line}";
        }

        if (process.Sources.OwnLocation() is { Line: { } own } location)
        {
            yield return $"**** At line {own.Line} of {own.File}, in {location.Symbol?.Name}.";
        }

        yield return $"ABORT: {process.ProgramName}";
    }

    /// <summary>The middle of a deep stack is left out.</summary>
    private static IEnumerable<string> Trace(Process process)
    {
        var outermost = new Queue<StackFrame>();
        int count = 0;
        foreach (var frame in process.Frames())
        {
            if (++count <= InnermostShown)
            {
                yield return $"NM {frame}";
                continue;
            }

            outermost.Enqueue(frame);
            if (outermost.Count > OutermostShown)
            {
                outermost.Dequeue();
            }
        }

        if (count == StackTrace.MostFrames)
        {
            yield return $"   (at least {count - InnermostShown} more frames)";
            yield break;
        }

        if (count > InnermostShown + OutermostShown)
        {
            yield return $"   ({count - InnermostShown - OutermostShown} more frames)";
        }

        foreach (var frame in outermost)
        {
            yield return $"NM {frame}";
        }
    }
}
