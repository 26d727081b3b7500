using System.Text;
using Mpex.Files;
using Mpex.Tui.Widgets;

namespace Mpex.Tui.Tests;

/// <summary>Whatever users' text holds, it reaches no cell as a control, and pushes nothing out of its place.</summary>
public class HostileTextTests
{
    private static readonly string[] Pieces =
    [
        "\e[2J", "\e]0;title\a", "\ePq\e\\", "\u009B31m", "\u0085", "\0", "\a", "\b", "\r", "\f", "\v", "\x7F", "\t",
        "\u202E", "\u2066", "\u200F", "\u2028", "\u200B", "\u200D", "\uFEFF", "\u0600", "\u0301", "\u20DD", "\uFE0F",
        "\u093F", "漢", "😀", "\U0001F3FD", "\U0001F1E9", "\u1112\u1161", "e", " ",
    ];

    private readonly Random random = new(3000);

    [Fact]
    public void FilesTheEditorAndTheTerminal()
    {
        using var student = new Student();
        student.Files.WriteLines("NASTY", ["a\e[2Jb\u202Ec", .. Enumerable.Range(0, 12).Select(_ => Text(12))]);
        AssertHarmless(student.Runs("PRINT NASTY;END=4").Sees("a^[[2Jb<U+202E>c"));
        student.Runs("INPUT HPPROMPT <NASTY", "SHOWVAR HPPROMPT", "FCOPY FROM=NASTY;TO=");
        AssertHarmless(student.Pastes(Text(20)));
        AssertHarmless(student.Finds("NASTY").Sees("│ a^[[2Jb<U+202E>c"));
        AssertHarmless(student.Presses(Key.Enter, Key.CursorRight).Sees("a␛[2Jb", "U+001B"));
        AssertHarmless(student.Pastes(Text(20)).Presses(Key.F.WithCtrl).Pastes(Text(20)));
    }

    [Fact]
    public void TheInspectorTheLoaderAndTheDebugger()
    {
        const string Name = "a_name_that_is_overwritten";
        using var student = new Student(160, 50);
        string remark = Text(12).Replace("\0", "").Replace("\r", "");
        student.Write("LIBC", $"int {Name}(void)\n{{\n    return 0; /* {remark} */\n}}");
        student.Write("MAINC", $"int {Name}(void);\nint main(void) {{ return {Name}(); }}");
        student.Runs("CCXL LIBC,LIBO", "CCXL MAINC,MAINO");
        byte[] hostile = Encoding.UTF8.GetBytes("x\e[2J\u009B\u202E漢\a\b\r\u0301");
        Array.ForEach(["LIBO", "MAINO"], file => Overwrite(student.Files, file, Name, hostile));
        student.Runs("LINKEDIT \"BUILDXL ODDXL\"", "LINKEDIT \"ADDXL LIBO,ODDXL\"");
        student.Runs("LINK MAINO,PROG;RL=LIBCINIT.LIB.SYS;XL=ODDXL").Finds("MAINO").Presses(Key.Enter);
        Array.ForEach(["2", "3", "4"], section => AssertHarmless(student.Types(section).Sees("x^[[2J")));
        student.Presses(Key.Esc).Finds("PROG").Types("l");
        Array.ForEach(["1", "2"], table => AssertHarmless(student.Sees("loads").Types(table).Sees("x^[[2J")));
        student.Presses(Key.F3).Types("d").Sees("│ Debug │").Types("bmain\nc").Sees("main");
        AssertHarmless(student.Types("ii").Sees("return 0;", "x^[[2J"));
    }

    [Theory]
    [InlineData(80, 24)]
    [InlineData(160, 50)]
    public void Lessons(int width, int height)
    {
        using var student = new Student(width, height).Runs("NEWGROUP LESSONS");
        student.Files.WriteLines(
            "ODD.LESSONS", [$"@title Odd{Text(9)}", "@step", $"Go{Text(60)}", $"  {Text(9)}", "@check FALSE"]);
        AssertHarmless(student.Runs("LEARN ODD.LESSONS", "HELP").Sees("Step 1 of 1"));
        AssertHarmless(student.Presses(Key.F6).Sees("Now: Odd"));
    }

    [Fact]
    public void WrappingFillsNoMoreThanTheWidthAndLosesNothing()
    {
        for (int turn = 0; turn < 300; turn++)
        {
            string text = "x" + Text(40).Replace(" ", "");
            var rows = new Row(text, Tone.Plain).Wrap(20).Select(row => row.Text).ToList();
            Assert.Equal(text, string.Concat(rows));
            Assert.All(rows, row => Assert.InRange(Glyph.CellsIn(row), 1, 20));
        }
    }

    private static void Overwrite(FileSystem files, string file, string name, byte[] replacement)
    {
        var content = files.Read(file);
        byte[] bytes = [.. content.Bytes];
        replacement.CopyTo(bytes, bytes.AsSpan().IndexOf(Encoding.ASCII.GetBytes(name)));
        files.Write(file, content.Label.Layout, bytes);
    }

    private static void AssertHarmless(Student student)
    {
        Assert.DoesNotContain("internal error", student.Screen);
        Assert.StartsWith(" F1 Help", student.Lines[0]);
        Assert.DoesNotContain(student.Cells, cell => cell.Grapheme.EnumerateRunes().Any(Glyph.IsHidden));
    }

    private string Text(int pieces) => string.Concat(random.GetItems(Pieces, pieces));
}
