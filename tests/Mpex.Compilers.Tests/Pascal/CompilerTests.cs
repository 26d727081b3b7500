using CsCheck;
using Mpex.Compilers.Common;
using Mpex.Compilers.Pascal;

namespace Mpex.Compilers.Tests.Pascal;

public sealed class CompilerTests
{
    private const string Heading = "program p(output); var i: integer; c: char; r: record a: real end; f: text;\n";

    [Theory]
    [InlineData("begin i := 'x' end.", "2:12: error: expected integer, but this is char")]
    [InlineData("begin j := 1; j := 2 end.", "2:7: error: 'j' is not declared")]
    [InlineData("begin r.b := 1 end.", "2:9: error: a record has no field 'b'")]
    [InlineData("begin i := 1 i := 2 end.", "2:14: error: expected ';' or 'end', but found 'i'")]
    [InlineData("begin i := i + true end.", "2:14: error: '+' does not apply to integer and boolean")]
    [InlineData("begin for i := 1 to 2 do i := 3 end.",
        "2:26: error: the control variable of a FOR cannot be changed in the loop")]
    [InlineData("begin case i of 1: ; 0..2: end end.", "2:22: error: the label 1 occurs twice")]
    [InlineData("label 1; begin goto 1; if i = 0 then 1: end.", "2:21: error: the label 1 is inside another statement")]
    [InlineData("var s: 1..9; begin s := 10 end.", "2:25: error: 10 is not in the range 1..9")]
    [InlineData("var s: string[2]; begin s := 'abc' end.", "2:30: error: these 3 characters do not fit in 2")]
    [InlineData("procedure q; forward; begin end.", "2:11: error: the body of 'q' is missing")]
    [InlineData("procedure q(var x: real); begin end; begin q(i) end.",
        "2:46: error: expected real, but this is integer")]
    [InlineData("function g: char; begin end; begin end.", "2:10: error: the function 'g' never assigns its result")]
    [InlineData("procedure nosuch; intrinsic; begin nosuch end.", "2:11: error: there is no intrinsic NOSUCH")]
    [InlineData("var big: bit52; begin big := 1 end.", "2:10: error: BIT52 is not supported")]
    [InlineData("begin i := 5000000000 end.", "2:12: error: 5000000000 is not in the range -2147483648..2147483647")]
    [InlineData("begin break end.", "2:7: error: 'break' is not in a loop")]
    [InlineData("begin if i > 0 and i < 9 then end.",
        "2:22: error: put each comparison in parentheses, as in (a < b) and (b < c)")]
    [InlineData("begin try i := 1 recover i := 2 end.", "2:7: error: TRY ... RECOVER is not supported")]
    [InlineData("$hp3000_16$ begin end.", "2:1: error: the option HP3000_16 is not supported")]
    [InlineData("import m; begin end.",
        "2:8: error: the module 'm' is not declared above, nor in a file of the SEARCH option")]
    [InlineData("begin if i = 1 then; else end.", "2:22: error: a ';' before ELSE ends the IF statement: remove it")]
    [InlineData("begin i := 7 / 2 end.", "2:14: error: expected integer, but this is real: use TRUNC, ROUND or DIV")]
    [InlineData("begin c := 'é' end.",
        "2:12: error: a char holds one byte, and a character beyond ASCII takes several")]
    [InlineData("begin write('a' + c + i) end.", "2:21: error: '+' does not apply to char and integer")]
    [InlineData("var a: array [1..3] of char; begin a[4] := c end.", "2:38: warning: 4 is not in the range 1..3")]
    [InlineData("$range maybe$ begin end.", "2:1: error: the option RANGE needs ON or OFF")]
    [InlineData("$width 72$ begin end.", "2:1: warning: the option WIDTH is not supported and has no effect")]
    [InlineData("begin $skip_text on$ j := 1 $skip_text off$ k := 1 end.", "2:45: error: 'k' is not declared")]
    [InlineData("begin { end.", "2:7: error: this comment has no end")]
    public void AnErrorNamesItsPlaceAndCause(string text, string expected) =>
        Assert.Equal($"SRC:{expected}", Assert.Single(Compile(Heading + text).Diagnostics).ToString());

    [Theory]
    [InlineData("begin i := ", "(")]
    [InlineData("begin ", "if true then ")]
    [InlineData("type t = ", "array [1..1] of ")]
    [InlineData("", "procedure q; ")]
    public void DeepNestingIsRefused(string start, string level)
    {
        var result = Compile(Heading + start + string.Concat(Enumerable.Repeat(level, 20_000)) + " end.");
        Assert.Contains("nested too deeply", result.Diagnostics[0].Message);
    }

    [Fact]
    public void ASumMayHaveAnyLength() => Assert.Empty(
        Compile($"{Heading}begin i := 1{string.Concat(Enumerable.Repeat(" + i", 3000))} end.").Diagnostics);

    [Fact]
    public void DamagedProgramsGiveMessagesAndNoException()
    {
        string folder = Path.Combine(Repository.Root, "tests", "Mpex.Host.Tests", "Languages", "pascal");
        string[][] programs =
            [.. Directory.GetFiles(folder, "*.pas").Order().Select(path => File.ReadAllText(path).Split(' '))];
        Gen.Select(Gen.Int[0, programs.Length - 1], Gen.Int[0, 9999], Gen.Int[0, 9999]).Check(200, choice =>
        {
            string[] words = [.. programs[choice.Item1].Where(word => word.Length > 0)];
            words[choice.Item2 % words.Length] = words[choice.Item3 % words.Length];
            var result = Compile(string.Join(' ', words));
            Assert.Equal(result.Succeeded, result.Modules.Count == 1);
        });
    }

    private static CompileResult Compile(string text) =>
        new PascalCompiler().Compile(new CompileRequest(new SourceText("SRC", text)));
}
