using BenchmarkDotNet.Attributes;

namespace Mpex.Benchmarks;

public class InterpreterBenchmarks : IDisposable
{
    private readonly ScratchSystem system = new();

    [Benchmark]
    public void WhileLoopOf100000Turns() => system.Run(
        "SETVAR N 0",
        "SETVAR EVEN 0",
        "WHILE N < 100000 DO",
        "  SETVAR N N + 1",
        "  IF NOT ODD(!N) THEN",
        "    SETVAR EVEN EVEN + 1",
        "  ENDIF",
        "ENDWHILE");

    [GlobalCleanup]
    public void Dispose()
    {
        system.Dispose();
        GC.SuppressFinalize(this);
    }
}
