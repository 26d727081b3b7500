namespace Mpex.Tui.Tests;

public class DebuggerTests
{
    [Fact]
    public void KeysStepThroughAnExternalCall()
    {
        using var student = new Student().BuildsProgram();
        student.Finds("PROG").Types("d").Sees("│ Debug │", "Registers", "sr4       20");
        student.Types("b?twice\nc").Sees("twice (import stub) in PROG.PUB.DEMO");
        student.Types("ssssssss").Sees("$$CALLX").Types("ssssssss").Sees("(export stub) in ONEXL", "sr4       21");
        student.Types("btwice\nc").Sees("return 2 * n;", "r26       15");
        student.Types("mlevel\n").Sees("Memory", "  00000015 ");
        student.Types("q").Sees("No program is being debugged", "│ Ready │");
    }

    [Fact]
    public void AnAbortCanBeInspectedOnALargeScreen()
    {
        using var student = new Student(160, 50);
        student.Write("BADC", "int *nowhere;\nint main(void)\n{\n    return nowhere[1 << 28 | 1 << 27];\n}");
        student.Runs("CCXLLK BADC,BAD").Presses(Key.F5).Types("RUN BAD;DEBUG\n").Sees("│ Debug │");
        student.Types("c").Sees("Aborted at main", "Stack trace", "Memory", ">    4  ");
    }
}
