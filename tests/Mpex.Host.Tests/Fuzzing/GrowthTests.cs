namespace Mpex.Host.Tests.Fuzzing;

/// <summary>Small inputs that nest or grow without measure. Each must meet a stated limit, not the host's.</summary>
public sealed class GrowthTests
{
    private const int Deep = 20_000;

    /// <summary>In a source, {text} stands for very many copies of the text, and | for a line end.</summary>
    [Theory]
    [InlineData("CCXL", "int x = {(}1{)};", "nested too deeply")]
    [InlineData("CCXL", "int f(int x) <% {x=}1; %>", "nested too deeply")]
    [InlineData("CCXL", "int {*}p;", "more than 256 levels")]
    [InlineData("CCXL", "#include \"SRC\"|#include \"SRC\"", "nest more than 64 deep")]
    [InlineData("CCXL", "int b[200000000] = <% [0 ... 199999999] = 1 %>;", "more than 2000000 values")]
    [InlineData("ASMXL", " .DATA| .BLOCKZ 1000000000| .WORD 1", "more than 64 MB")]
    [InlineData("ASMXL", "m .MACRO| m| m| .ENDM| .CODE| m", "deep")]
    [InlineData("FTNXL", "{      IF (X.GT.0) THEN|}      END", "nest more than 1000 deep")]
    [InlineData("FTNXL", "      INTEGER A(200000000)|      DATA A/200000000*1/|      END", "more than 16777216 bytes")]
    [InlineData("FTNXL", "      INCLUDE 'SRC'|      INCLUDE 'SRC'", "more than 32 deep")]
    [InlineData("PASXL", "program p; var x: boolean; begin x := x{ or x} end.", "nested too deeply")]
    [InlineData("PASXL", "program p; var r: record a: char end; begin with r{,r} do end.", "nested too deeply")]
    [InlineData("PASXL", "program p; var a: array [1..2000000000] of integer; begin end.", "needs more than")]
    [InlineData("PASXL", "$include 'SRC'$|$include 'SRC'$", "more than 32 deep")]
    [InlineData("XEQ", "XEQ SRC", "(CIERR 8003)")]
    [InlineData("XEQ", "{IF TRUE THEN|}", "(CIERR 8021)")]
    [InlineData("LINK ^", "^SRC|^SRC", "(LINKERR 1021)")]
    public void ALimitRefusesIt(string command, string source, string message)
    {
        string[] parts = source.Split('{', '}');
        string text = string.Concat(parts.Select((part, index) => index % 2 == 0 ? part : Many(part)))
            .Replace('|', '\n').Replace("<%", "{").Replace("%>", "}");
        using var sandbox = new Sandbox();

        var verdict = sandbox.Run(new Trial
        {
            Files = new() { ["SRC"] = text },
            Commands = [$"{command} SRC".Replace("^ ", "^")],
        });

        Assert.Null(verdict.Fault);
        Assert.False(verdict.Succeeded);
        Assert.Contains(message, verdict.Output);
    }

    [Fact]
    public void ASubprogramHasFewEntries()
    {
        var entries = Enumerable.Range(0, 300).Select(number => $"      ENTRY E{number}\n");
        using var sandbox = new Sandbox();

        var verdict = sandbox.Run(new Trial
        {
            Files = new() { ["SRC"] = $"      SUBROUTINE S\n{string.Concat(entries)}      END" },
            Commands = ["FTNXL SRC"],
        });

        Assert.Contains("more than 255 entries", verdict.Output);
    }

    [Fact]
    public void NamedConstantsAreLimitedInAll()
    {
        var constants = Enumerable.Range(0, 20).Select(number => $"      PARAMETER (C{number} = 'X')\n");
        using var sandbox = new Sandbox();

        var verdict = sandbox.Run(new Trial
        {
            Files = new() { ["SRC"] = $"      IMPLICIT CHARACTER*1000000 (C)\n{string.Concat(constants)}      END" },
            Commands = ["FTNXL SRC"],
        });

        Assert.Contains("the named constants have more than", verdict.Output);
    }

    [Fact]
    public void AProcedureHasALimitedNumberOfOperations()
    {
        string items = string.Concat(Enumerable.Range(0, 1500).Select(number => $"           05 F{number} PIC 9.\n"));
        string moves = string.Concat(Enumerable.Repeat("           MOVE CORRESPONDING A TO B.\n", 1500));
        string source = "       IDENTIFICATION DIVISION.\n       PROGRAM-ID. BIG.\n       DATA DIVISION.\n"
            + $"       WORKING-STORAGE SECTION.\n       01 A.\n{items}       01 B.\n{items}"
            + $"       PROCEDURE DIVISION.\n       FIRST-STEP.\n{moves}";
        using var sandbox = new Sandbox();

        var verdict = sandbox.Run(new Trial { Files = new() { ["SRC"] = source }, Commands = ["COB85XL SRC"] });

        Assert.Contains("the procedure has more than 2000000 operations", verdict.Output);
    }

    private static string Many(string text) =>
        string.Concat(Enumerable.Repeat(text.EndsWith('|') ? text : text + '|', Deep));
}
