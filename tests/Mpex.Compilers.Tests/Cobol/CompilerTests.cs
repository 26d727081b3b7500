using Mpex.Compilers.Cobol;

namespace Mpex.Compilers.Tests.Cobol;

public sealed class CompilerTests
{
    private const string Items = "01 N PIC 99.|01 T PIC X(4).|01 G.|02 E PIC 9 OCCURS 3.";

    private static readonly Sources Files = new(("SELF", "       COPY SELF."), ("ITEM", "       01 OLD PIC 9."));

    [Theory]
    [InlineData("MOVE 1 TO M.", "error: M is not defined")]
    [InlineData("ADD T TO N.", "error: T is not numeric")]
    [InlineData("ADD N TO 1.", "error: a literal cannot take a result; is GIVING missing?")]
    [InlineData("MOVE 1 TO E.", "error: E needs 1 subscript, not 0")]
    [InlineData("MOVE 1 TO E (4).", "error: the subscript of E must be from 1 to 3")]
    [InlineData("DISPLAY T (3:3).", "error: this part lies outside the 4 characters of T")]
    [InlineData("PERFORM NOWHERE.", "error: there is no paragraph or section NOWHERE")]
    [InlineData(
        "PERFORM 2 TIMES CONTINUE.",
        "error: expected END-PERFORM for the PERFORM of line 10, but found a period")]
    [InlineData(
        "IF N = 1 CONTINUE. END-IF.",
        "error: END-IF belongs to no statement; has a period ended that statement too soon?")]
    [InlineData("IF M = 1 CONTINUE ELSE CONTINUE END-IF.", "error: M is not defined")]
    [InlineData("IF N CONTINUE.", "error: expected a comparison after N, but found CONTINUE")]
    [InlineData("STOP RUN|LATER.", "error: the sentence before LATER needs a period")]
    [InlineData("STOP RUN", "error: the last sentence of the program needs a period")]
    [InlineData("COMPUTE N = N-1.", "error: N-1 is not defined; a minus sign needs a blank on each side")]
    [InlineData("SORT F.", "error: the SORT statement is not supported")]
    [InlineData("COMPUTE N = FUNCTION SIN (1).", "error: FUNCTION SIN is not supported")]
    [InlineData("DISPLAY \"open|.", "error: this literal has no closing quote by the end of its line (column 72)")]
    public void GivesOneMessageForAStatement(string statements, string message) =>
        Assert.Equal(message, Messages(Items, statements));

    [Theory]
    [InlineData("01 A PIC 9(19).", "error: this PICTURE is not valid: it has more than 18 digits")]
    [InlineData("01 A PIC 9Z.", "error: this PICTURE is not valid: zeros cannot be replaced to the right of a 9")]
    [InlineData("01 A.", "error: A needs a PICTURE, or items below it")]
    [InlineData("01 A PIC X|01 B PIC X.", "error: expected a period or a clause that describes A, but found 01")]
    [InlineData("01 COUNT PIC 9.", "error: expected a data name, but COUNT is a reserved word")]
    [InlineData("01 A PIC 9 VALUE \"1\".", "error: A is numeric, so its VALUE must be a number")]
    [InlineData("01 A PIC 9V9 VALUE 1.25.", "warning: this VALUE does not fit in A, and is cut")]
    [InlineData("01 A COMP-2.", "error: USAGE COMP-2 is not supported")]
    [InlineData("01 A.|02 B PIC X.|02 C REDEFINES B PIC XX.", "error: C is larger than B, which it redefines")]
    [InlineData("01 A.|02 B PIC X(99999) OCCURS 99999.", "error: B makes its record larger than 268435456 bytes")]
    [InlineData("REPORT SECTION.", "error: the REPORT SECTION is not supported")]
    [InlineData("COPY SELF.", "error: files include one another more than 32 deep")]
    public void GivesOneMessageForADeclaration(string entries, string message) =>
        Assert.Equal(message, Messages(entries, "GOBACK."));

    [Fact]
    public void CopiesWithReplacements() =>
        Assert.Equal("", Messages("COPY ITEM REPLACING OLD BY NEW ==9== BY ==X==.", "MOVE SPACE TO NEW (1:1)."));

    [Fact]
    public void PointsAtTheFault() => Assert.Equal(
        "SRC:10:18: error: M is not defined",
        Files.Messages(new CobolCompiler(), Program(Items, "MOVE 1 TO M.", line => $"       {line}")));

    [Theory]
    [InlineData("{1:000000} {0}")]
    [InlineData("       {0,-65}{1:00000000}")]
    [InlineData("\t{0}")]
    [InlineData("\t\t\t\t\t\t\t\t{0}")]
    [InlineData(" {0}")]
    [InlineData("{0,-72}{1:00000000}")]
    public void ReadsEachLayoutOfLines(string layout)
    {
        int number = 0;
        string text = Program(Items, "MOVE 1 TO N.", line => string.Format(null, layout, line, ++number));
        Assert.Equal("", Files.Messages(new CobolCompiler(), text.ToLowerInvariant()));
    }

    [Theory]
    [InlineData("    ADD 1 TO N", "ADD")]
    [InlineData("  ELSE", "ELSE")]
    [InlineData("LAST.", "LAST.")]
    public void WarnsOfTextInTheSequenceArea(string early, string word) => Assert.Matches(
        $"^SRC:10:.: warning: {word} is taken for a sequence number; program text starts in column 8$",
        Files.Messages(
            new CobolCompiler(),
            Program(Items, $"{early}|GOBACK.", line => line == early ? line : $"       {line}")));

    [Fact]
    public void RefusesDeepNesting() => Assert.Contains(
        "nested too deeply",
        Messages(Items, string.Concat(Enumerable.Repeat("IF N = 1|", 300)) + "CONTINUE."));

    [Fact]
    public void SurvivesDamagedSources() => Sources.Mutate(new CobolCompiler(), "cobol", "*.cob", text => text);

    /// <summary>Bars separate lines.</summary>
    private static string Program(string entries, string statements, Func<string, string> layOut)
    {
        string head = "IDENTIFICATION DIVISION.|PROGRAM-ID. P.|DATA DIVISION.|WORKING-STORAGE SECTION.";
        return string.Join('\n', $"{head}|{entries}|PROCEDURE DIVISION.|{statements}".Split('|').Select(layOut));
    }

    private static string Messages(string entries, string statements)
    {
        var result = new CobolCompiler().Compile(Files.Request(Program(entries, statements, line => $"       {line}")));
        return string.Join('\n', result.Diagnostics.Select(each => each with { Position = default }));
    }
}
