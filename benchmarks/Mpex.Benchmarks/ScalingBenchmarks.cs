using System.Text;
using BenchmarkDotNet.Attributes;
using Mpex.Host.Transfer;

namespace Mpex.Benchmarks;

/// <summary>Each job at a large usual size and at ten times that. Time and allocation should grow in step.</summary>
[MemoryDiagnoser(displayGenColumns: false)]
public class ScalingBenchmarks : IDisposable
{
    private static readonly string[] CobolHeading =
    [
        "       IDENTIFICATION DIVISION. PROGRAM-ID. P.",
        "       DATA DIVISION. WORKING-STORAGE SECTION.",
        "       01 I PIC S9(4) COMP. 01 TOTAL PIC S9(9) COMP.",
        "       PROCEDURE DIVISION.",
    ];

    private readonly ScratchSystem system = new();
    private byte[] text = [];

    /// <summary>Each takes five lines in every language.</summary>
    [Params(400, 4000)]
    public int Procedures { get; set; }

    [GlobalSetup]
    public void WriteSources()
    {
        using var files = system.Image.Logon("MGR", "DEMO");
        files.WriteLines("C", [.. Each(C), "int main(void) { return 0; }"]);
        files.WriteLines("FORTRAN", Each(Fortran));
        files.WriteLines("PASCAL", ["program p;", .. Each(Pascal), "begin end."]);
        files.WriteLines("COBOL", [.. CobolHeading, .. Each(Cobol)]);
        files.WriteLines("ASSEMBLY", [" .CODE", .. Each(Assembly)]);
        files.WriteLines("SCRIPT", Each(Script));
        text = Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat(string.Join("\r\n", Each(C)), 10)));
        system.Run("CCXL C,OBJECT");
    }

    [Benchmark]
    public void CompileC() => system.Run("CCXL C");

    [Benchmark]
    public void CompileFortran() => system.Run("FTNXL FORTRAN");

    [Benchmark]
    public void CompilePascal() => system.Run("PASXL PASCAL");

    [Benchmark]
    public void CompileCobol() => system.Run("COB85XL COBOL");

    [Benchmark]
    public void Assemble() => system.Run("ASMXL ASSEMBLY");

    [Benchmark]
    public void Link() => system.Run("LINK FROM=OBJECT;RL=LIBCINIT.LIB.SYS");

    [Benchmark]
    public void Put()
    {
        using var files = system.Image.Logon("MGR", "DEMO");
        new Importer(files, TextWriter.Null) { Replace = true }.Put("text", text, "TEXT");
    }

    [Benchmark]
    public void RunScript() => system.Run("XEQ SCRIPT");

    [GlobalCleanup]
    public void Dispose()
    {
        system.Dispose();
        GC.SuppressFinalize(this);
    }

    private static string[] C(int n) =>
    [
        $"int f{n}(int k) {{",
        "    int i, sum = 0;",
        $"    for (i = 0; i < k; i++) sum += i * {n} + f{n / 2}(i);",
        "    return sum;",
        "}",
    ];

    private static string[] Fortran(int n) =>
    [
        $"      SUBROUTINE F{n}(K)",
        "      DO 10 I = 1, K",
        $"      CALL G{n / 2}(I * {n} + K)",
        "   10 CONTINUE",
        "      END",
    ];

    private static string[] Pascal(int n) =>
    [
        $"function f{n}(k: integer): integer;",
        "var i, sum: integer;",
        "begin sum := 0;",
        $"  for i := 1 to k do sum := sum + i * {n} + f{n / 2}(i);",
        $"  f{n} := sum end;",
    ];

    private static string[] Cobol(int n) =>
    [
        $"       F{n}.",
        "           PERFORM VARYING I FROM 1 BY 1 UNTIL I > 9",
        $"               ADD {n} I TO TOTAL",
        $"               IF TOTAL < 0 PERFORM F{n / 2} END-IF",
        "           END-PERFORM.",
    ];

    private static string[] Assembly(int n) =>
        [$" .EXPORT f{n},ENTRY", $"f{n} LDI {n},%r26", $" BL f{n / 2},%rp", " ADD %r26,%r25,%r28", " BV,N %r0(%rp)"];

    private static string[] Script(int n) =>
        [$"SETVAR V{n} {n} * 2", $"IF V{n / 2} > 100 THEN", $"  SETVAR LAST \"!V{n}\"", "ENDIF", "COMMENT next"];

    private IEnumerable<string> Each(Func<int, string[]> lines) => Enumerable.Range(0, Procedures).SelectMany(lines);
}
