using System.Text;
using BenchmarkDotNet.Attributes;

namespace Mpex.Benchmarks;

/// <summary>
/// A chain of libraries. Each imports 125 procedures and 125 data from the next, so each adds 250 bindings or more.
/// </summary>
public class LoaderBenchmarks : IDisposable
{
    private const int NamesOfEachKind = 125;

    private readonly ScratchSystem system = new();

    [Params(20, 200)]
    public int Libraries { get; set; }

    [GlobalSetup]
    public void Build()
    {
        using var files = system.Image.Logon("MGR", "DEMO");
        for (int library = 0; library <= Libraries; library++)
        {
            files.WriteLines($"S{library}", Source(library).Split('\n'));
        }

        system.Run([.. Enumerable.Range(1, Libraries).SelectMany(Commands), "ASMXL S0", "LINK TO=PROG;XL=L1;SHARE"]);
    }

    /// <summary>Each run has a system of its own, so every library is read from the image and parsed again.</summary>
    [Benchmark]
    public void LoadAndRun() => system.Run("RUN PROG");

    [GlobalCleanup]
    public void Dispose()
    {
        system.Dispose();
        GC.SuppressFinalize(this);
    }

    private string[] Commands(int library) =>
    [
        $"ASMXL S{library}",
        $"LINKEDIT \"BUILDXL L{library};LIMIT=1{(library < Libraries ? $";LIB=L{library + 1}.PUB.DEMO" : "")}\"",
        $"LINKEDIT \"ADDXL $OLDPASS,L{library};SHARE\"",
    ];

    private string Source(int library)
    {
        var source = new StringBuilder(library == 0 ? " .CODE\n .EXPORT _start,ENTRY\n_start BV,N 0(%rp)\n" : "");
        for (int name = 0; name < NamesOfEachKind; name++)
        {
            string own = $"{library}_{name}";
            string next = $"{library + 1}_{name}";
            source.Append($" .DATA\n .EXPORT d{own},DATA\nd{own} .WORD 1\n");
            source.Append($" .CODE\n .EXPORT p{own},ENTRY\np{own} BV,N 0(%rp)\n");
            if (library < Libraries)
            {
                source.Append($" .IMPORT p{next},CODE\n BL p{next},%rp\n");
                source.Append($" .IMPORT d{next},DATA\n ADDIL LR'd{next}-$global$,%dp\n");
            }
        }

        return source.ToString();
    }
}
