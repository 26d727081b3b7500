using BenchmarkDotNet.Attributes;

namespace Mpex.Benchmarks;

/// <summary>Both times should grow in step with the number of modules. Each module has 50 procedures.</summary>
public class LibraryBenchmarks : IDisposable
{
    private const int ProceduresPerModule = 50;

    private readonly ScratchSystem system = new();

    [Params(250, 2000)]
    public int Modules { get; set; }

    [GlobalSetup]
    public void BuildLibrary()
    {
        using var files = system.Image.Logon("MGR", "DEMO");
        files.WriteLines("PARTS", Enumerable.Range(0, Modules).SelectMany(Module));
        files.WriteLines("START", [" .CODE", .. Procedure("_start", callee: "p0_0")]);
        system.Run("ASMXL PARTS,PARTSO", "ASMXL START,STARTO", "LINKEDIT \"ADDRL PARTSO,CHAIN\"");
    }

    [Benchmark]
    public void AddEveryModule() => system.Run("LINKEDIT \"ADDRL PARTSO,$NEWPASS\"");

    [Benchmark]
    public void SearchForEveryModule() => system.Run("LINK FROM=STARTO;RL=CHAIN");

    [GlobalCleanup]
    public void Dispose()
    {
        system.Dispose();
        GC.SuppressFinalize(this);
    }

    // Each module calls the one before it, so a search in the library's order finds one module at a time.
    private IEnumerable<string> Module(int number) =>
    [
        $" .MODULE \"M{number}\"",
        " .CODE",
        .. Enumerable.Range(0, ProceduresPerModule).SelectMany(index =>
            Procedure($"p{number}_{index}", callee: $"p{(number + Modules - 1) % Modules}_{index}")),
    ];

    private static string[] Procedure(string name, string callee) =>
        [$" .EXPORT {name},ENTRY", $" .IMPORT {callee},CODE", $"{name} BL,N {callee},%rp"];
}
