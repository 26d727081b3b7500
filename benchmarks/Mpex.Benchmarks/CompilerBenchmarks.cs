using BenchmarkDotNet.Attributes;

namespace Mpex.Benchmarks;

/// <summary>One huge procedure. Ten times the statements should take about ten times as long.</summary>
public class CompilerBenchmarks : IDisposable
{
    private readonly ScratchSystem system = new();

    [Params(500, 5000)]
    public int Statements { get; set; }

    [GlobalSetup]
    public void WriteSource()
    {
        using var files = system.Image.Logon("MGR", "DEMO");
        files.WriteLines("SRC",
        [
            "program huge; var a: array [0..99] of integer;",
            "function f(x: integer): integer; var i: integer; begin",
            .. Enumerable.Range(1, Statements).Select(n => $"for i := 0 to 9 do if a[i] > {n} then x := x + f(i);"),
            "f := x end; begin end.",
        ]);
    }

    [Benchmark]
    public void Compile() => system.Run("PASXL SRC");

    [GlobalCleanup]
    public void Dispose()
    {
        system.Dispose();
        GC.SuppressFinalize(this);
    }
}
