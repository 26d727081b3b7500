using System.Text;
using Mpex.Compilers.Cobol;
using Mpex.Compilers.Common;
using Mpex.Compilers.Fortran;

namespace Mpex.Compilers.Tests;

/// <summary>However FORTRAN and COBOL were saved, they give the data of the clean file or draw a message.</summary>
public sealed class FixedFormatTests
{
    // In each, a literal with accents is continued from column 72.
    private static readonly string[] FortranLines =
    [
        "C     Größe",
        "      CHARACTER*90 S",
        "        DATA S /'déjà vu",
        "     +end'/",
        "        PRINT *, S",
        "      END",
    ];

    private static readonly string[] CobolLines =
    [
        "       IDENTIFICATION DIVISION.",
        "      * Größe",
        "       PROGRAM-ID. P.",
        "       PROCEDURE DIVISION.",
        "           DISPLAY 'déjà vu",
        "      -    'end'.",
    ];

    private static readonly Dictionary<string, Func<string, int, string>> Layouts = new()
    {
        ["numbered"] = (line, number) => $"{line,-72}{number:00000000}",
        ["with change marks"] = (line, number) => number % 3 == 1 ? $"{line,-72}950102JB" : line,
        ["named"] = (line, _) => $"{line,-72}PAYROLL",
        ["numbered after tabs"] = (line, number) => line.Contains('é')
            ? $"{line,-72}SUB{number,5}"
            : $"{line}{new string('\t', 9 - (line.Length / 8))}SUB{number,5}",
        ["numbered by bytes"] = (line, number) =>
            $"{line.PadRight(72 + line.Length - Encoding.UTF8.GetByteCount(line))}{number:00000000}",
        ["with form feeds"] = (line, _) => $"\f{line}",
        ["with no-break spaces"] = (line, _) => line.StartsWith("       ", StringComparison.Ordinal)
            ? new string('\u00A0', 7) + line[7..]
            : line,
    };

    public static TheoryData<string> LayoutNames => [.. Layouts.Keys];

    [Theory]
    [MemberData(nameof(LayoutNames))]
    public void FortranReadsEachLayout(string layout) => AssertSame(new FortranCompiler(), FortranLines, layout);

    [Theory]
    [MemberData(nameof(LayoutNames))]
    public void CobolReadsEachLayout(string layout) => AssertSame(new CobolCompiler(), CobolLines, layout);

    [Theory]
    [InlineData("2", 73)]
    [InlineData("  + 2", 75)]
    [InlineData("+ NUMBER", 73)]
    [InlineData("+ A + LONGER + TAIL", 73)]
    public void TextPastTheMarginDrawsAWarning(string tail, int column)
    {
        string warning = "warning: the text after column 72 is ignored";
        Assert.Equal($"SRC:1:{column}: {warning}", Messages(new FortranCompiler(), $"{"K = 1",72}{tail}", "      END"));
        Assert.Equal(
            $"SRC:7:{column}: {warning}",
            Messages(new CobolCompiler(), [.. CobolLines, $"{"GOBACK.",72}{tail}"]));
    }

    [Fact]
    public void ACommentMayPassTheMargin()
    {
        Assert.Equal("", Messages(new FortranCompiler(), $"{"END ! a",72} remark", $"C{"a",71} remark"));
        Assert.Equal("", Messages(new CobolCompiler(), [.. CobolLines, $"{"GOBACK. *> a",72} remark", "*> remark"]));
    }

    [Fact]
    public void CobolMayAskForFreeFormat() => Assert.Equal(
        "",
        Messages(new CobolCompiler(), ["       >>SOURCE FORMAT IS FREE", CobolLines[0], "PROGRAM-ID. P."]));

    private static string Messages(Compiler compiler, params string[] lines) =>
        new Sources().Messages(compiler, string.Join('\n', lines));

    private static void AssertSame(Compiler compiler, string[] lines, string layout) =>
        Assert.Equal(Contents(compiler, lines), Contents(compiler, lines.Select(Layouts[layout])));

    private static IEnumerable<byte> Contents(Compiler compiler, IEnumerable<string> lines)
    {
        var result = compiler.Compile(new Sources().Request(string.Join('\n', lines)));
        Assert.Empty(result.Diagnostics);
        return result.Modules[0].Subspaces.SelectMany(subspace => subspace.Data.ToArray());
    }
}
