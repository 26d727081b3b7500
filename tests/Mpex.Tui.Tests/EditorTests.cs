using Mpex.Files;
using Mpex.Tui.Editing;

namespace Mpex.Tui.Tests;

public class EditorTests
{
    [Fact]
    public void OneKeyCompilesAndGoesToTheFirstError()
    {
        using var student = new Student();
        student.Presses(Key.F3).Types("nfirst\n").Sees("FIRST.PUB.DEMO", "F7 Compile");
        student.Pastes("#include <stdio.h>\nint main(void)\n{\n    printf(\"%d\\n\", x * 7);\n}\n").Sees("modified");
        student.Presses(Key.F7).Sees("Message 1 of 1", "error:", "line 4, column 20");
        student.Presses(Key.Delete).Types("6").Presses(Key.F7).Sees("No errors.");
        student.Presses(Key.F9).Sees(":CCXLGO FIRST", "42  ");
    }

    [Fact]
    public void NoChangeIsLostWithoutAQuestion()
    {
        using var student = new Student();
        student.Write("TEXT", "old");
        student.Finds("TEXT").Presses(Key.Enter).Types("my ").Presses(Key.Esc)
            .Sees("Save the changes?").Presses(Key.Esc);
        student.Write("TEXT", "theirs");
        student.Presses(Key.S.WithCtrl).Sees("Overwrite it?").Types("n");
        Assert.Equal(["theirs"], student.Files.Read("TEXT").Lines);
        student.Presses(Key.F2).Types("BYE\n").Sees("Save the changes?").Types("yy");
        Assert.Equal(["my old"], student.Files.Read("TEXT").Lines);
        Assert.True(student.HasQuit);
    }

    [Fact]
    public void ANumberedFileStaysNumberedAndALineThatIsTooLongIsRefused()
    {
        using var student = new Student();
        student.Files.WriteLines("OLD", ["one".PadRight(72) + "00005000"], FileLayout.FixedText(80));
        student.Finds("OLD").Presses(Key.Enter).Types("zero\n").Presses(Key.S.WithCtrl).Sees("is saved");
        Assert.Equal([new("zero", 1000), new("one", 5000)], student.Files.Read("OLD").NumberedLines);
        student.Pastes(new string('x', 70)).Presses(Key.S.WithCtrl).Sees("Not saved", "modified");
    }

    [Theory]
    [InlineData("C", "int main(void)\n{\n}\n")]
    [InlineData("Pascal", "program p(output);\nbegin\nend.\n")]
    [InlineData("FORTRAN", "      PROGRAM P\n      END\n")]
    [InlineData("COBOL", "000100 IDENTIFICATION DIVISION.\n")]
    [InlineData("assembly", "\t.SPACE $TEXT$\n\t.END\n")]
    public void TheLanguageIsToldByTheText(string language, string text)
    {
        var guess = SourceLanguage.Guess(text);
        Assert.Equal(language, guess.Name);
        Assert.NotEmpty(guess.Highlighting.Define().MainRuleSet.Spans);
    }
}
