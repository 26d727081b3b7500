using Mpex.Files;
using Mpex.Som;
using Mpex.Tui.Inspecting;

namespace Mpex.Tui.Tests;

public class FilesTests
{
    [Fact]
    public void TheTreeFollowsTheSessionAndOtherWriters()
    {
        using var student = new Student();
        student.Runs("BUILD MINE;CODE=NMXL", "BUILD SCRATCH;TEMP").Presses(Key.F3)
            .Sees("▾ DEMO", "▸ SYS", "MINE", "NMXL", "SCRATCH");
        student.Write("THEIRS", "from a job");
        student.Finds("THEIRS").Sees("THEIRS.PUB.DEMO", "from a job");
        student.Presses(Key.CursorLeft, Key.CursorLeft).Misses("THEIRS").Presses(Key.CursorRight).Sees("THEIRS");
    }

    [Fact]
    public void ObjectsAndProgramsShowSymbolsFixupsAndLabelledStubs()
    {
        using var student = new Student().BuildsProgram();
        student.Finds("MAINO").Presses(Key.Enter).Sees("An object file", "$CODE$");
        student.Types("2").Sees("twice", "unsat").Types("3").Sees("PcRelativeCall twice").Types("4").Sees("main:");
        student.Presses(Key.Esc).Finds("PROG").Presses(Key.Enter).Sees("Libraries: ONEXL, TWOXL");
        student.Types("2/twice\n").Presses(Key.Enter).Sees("twice: import stub");
        student.Presses(Key.Home).Sees("$START$: export stub", "_start: export stub");
        student.Presses(Key.Esc).Finds("ONEXL").Presses(Key.Enter).Types("4").Sees("Module ONEC", "twice: export stub");
    }

    [Fact]
    public void ADamagedObjectIsRefusedWithAMessage()
    {
        using var student = new Student();
        byte[] bytes = [0x02, 0x10, 0x01, 0x06, 1, 2, 3];
        student.Files.Write("BROKEN", FileLayout.Binary(FileCodes.NmObj), bytes);
        student.Finds("BROKEN").Presses(Key.Enter).Misses("Enter Open");
        var refusal = Assert.Throws<SomFormatException>(() => SomContents.Read(student.Files.Read("BROKEN")));
        Assert.Contains(refusal.Message, string.Concat(student.Lines[20..24]));
        student.Presses(Key.CursorUp).Sees("Enter Open");
    }

    [Fact]
    public void FilesAreCopiedInAndOutAndReplacedOnlyWhenAsked()
    {
        using var student = new Student();
        File.WriteAllText(student.Folder["notes.txt"], "first\n");
        student.Presses(Key.F3).Types("p").Pastes(student.Folder["absent"]).Presses(Key.Enter)
            .Sees("absent:").Presses(Key.Esc);
        student.Types("p").Pastes(student.Folder["no"]).Presses(Key.Tab, Key.Enter).Sees("NOTES");
        student.Write("NOTES", "second");
        student.Finds("NOTES").Types("g").Presses(Key.A.WithCtrl)
            .Pastes(student.Folder["notes.txt"]).Presses(Key.Enter).Sees("Replace it?");
        Assert.Equal("first\n", File.ReadAllText(student.Folder["notes.txt"]));
        student.Types("y");
        Assert.Equal("second\n", File.ReadAllText(student.Folder["notes.txt"]));
    }
}
