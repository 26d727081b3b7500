using Terminal.Gui.Drawing;

namespace Mpex.Tui.Tests;

public class TerminalTests
{
    [Fact]
    public void TheFirstScreenTellsHowToBeginAndByeEndsIt()
    {
        using var student = new Student();
        student.Sees("Type LEARN 1", "F2 Terminal", "F10 Quit", "MGR.DEMO,PUB │ Ready", "^C Break");
        student.Presses(Key.F1).Sees("Everywhere").Presses(Key.End).Sees("Lessons (F6)").Presses(Key.D2.WithAlt);
        student.Types("bye\n").Waits(() => student.Screen is not null && student.HasQuit, "the end");
    }

    [Fact]
    public void LinesAreEditedRecalledAndCompleted()
    {
        using var student = new Student();
        student.Types("calc 6*8").Presses(Key.Backspace).Types("7\n").Sees("42, $2A");
        student.Presses(Key.CursorUp, Key.CursorLeft, Key.CursorLeft).Types("0\n").Sees(":calc 60*7", "420, ");
        student.Types("SHOWTI").Presses(Key.Tab).Sees(":SHOWTIME");
    }

    [Fact]
    public void ALongLineIsEditedAcrossRowsAndFoldedAnewAfterAResize()
    {
        using var student = new Student();
        string letters = new('x', 100);
        student.Pastes($"cho {letters}").Presses(Key.Home).Types("e\n");
        student.Waits(() => student.Lines.Contains(letters[..80]) && student.Lines.Contains(letters[..20]), "two rows");
        student.Resize(160, 50);
        student.Waits(() => student.Lines.Contains($":echo {letters}") && student.Lines.Contains(letters), "one row");
    }

    [Fact]
    public void EarlierOutputScrollsBackAndTypingReturns()
    {
        using var student = new Student();
        student.Pastes("SETVAR N 0\nWHILE SETVAR(N,N+1) <= 30\nECHO line !N.\nENDWHILE\n")
            .Sees("line 30.").Misses("line 2.");
        student.Presses(Key.PageUp).Sees("line 2.", "Esc Back").Presses(Key.PageUp, Key.PageUp).Sees("Welcome");
        student.Types("x").Sees("line 30.", ":x");
    }

    [Fact]
    public void APasswordIsNeverShown()
    {
        using var student = new Student();
        student.Write("LOCKED/SESAME", "inside");
        student.Runs("PRINT LOCKED").Sees("│ Password │").Types("SESAME\n").Sees("inside");
        Assert.DoesNotContain("SESAME", student.Screen);
    }

    [Fact]
    public void BreakStopsAFloodAndQuittingAsksFirst()
    {
        using var student = new Student();
        student.Write("FLOODC", "#include <stdio.h>\nint main(void) { for (;;) puts(\"flood\"); }");
        student.Types("CCXLGO FLOODC\n").Sees("flood  ", "│ Running │");
        student.Presses(Key.C.WithCtrl).Sees("│ Break │");
        student.Presses(Key.F10).Sees("will be aborted").Types("n").Runs("ABORT").Sees("│ Ready │");
        Assert.False(student.HasQuit);
    }

    [Fact]
    public void ControlYStopsALoopInTheDebugger()
    {
        using var student = new Student();
        student.Write("LOOPC", "int main(void) { for (;;); }");
        student.Runs("CCXLLK LOOPC,LOOP", "RUN LOOP;DEBUG", "B main", "C", "BD @").Types("C\n").Sees("│ Running │");
        student.Presses(Key.Y.WithCtrl).Sees("At main", "│ Debug │");
    }

    [Fact]
    public void ATabInPastedOrTypedTextStaysATab()
    {
        using var student = new Student();
        student.Pastes("EDITOR\nADD\n\tpasted\tLI\n").Sees("    2 ").Presses(Key.Tab).Types("typed\n");
        student.Pastes("//\nKEEP ./tabs\nEXIT\n").Sees("END OF SUBSYSTEM");
        Assert.Equal(["\tpasted\tLI", "\ttyped"], student.Files.Read("./tabs").Lines);
    }

    [Fact]
    public void SetEchoOffHidesAReply()
    {
        using var student = new Student();
        student.Runs("SET ECHO=OFF", "INPUT WORD").Types("sesame\n").Sees("│ Ready │");
        student.Runs("SET ECHO=ON", "ECHO ![UPS(WORD)]").Sees("SESAME").Misses("sesame");
    }

    [Fact]
    public void WithoutColourEveryCellHasTheTerminalsOwn()
    {
        using var student = new Student(hasColor: false);
        student.Write("TEXT", "int main(void) { return 0; }");
        student.Runs("NONSENSE").Sees("CIERR 975");
        AssertUncolored(student);
        student.Finds("TEXT").Presses(Key.Enter, Key.F.WithCtrl).Sees("Finds the next place");
        AssertUncolored(student);
    }

    private static void AssertUncolored(Student student) => Assert.All(student.Cells, cell =>
        Assert.Equal((Color.None, Color.None), (cell.Attribute.Value.Foreground, cell.Attribute.Value.Background)));
}
