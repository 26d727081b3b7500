using System.Text;
using CsCheck;

namespace Mpex.Files.Tests;

public sealed class HostTextTests
{
    private static readonly string[] Lines = ["/* Grüße, café */", "", "\tint señal;"];
    private static readonly string[] Encodings = ["utf-8", "utf-16", "utf-16BE", "utf-32", "latin1"];
    private static readonly string[] LineEnds = ["\n", "\r\n", "\r"];
    private static readonly bool[] Marks = [false, true];

    public static IEnumerable<object[]> Ways =>
        from encoding in Encodings
        from marked in Marks
        where marked || encoding != "utf-32"
        from lineEnd in LineEnds
        select new object[] { encoding, marked, lineEnd };

    [Theory]
    [MemberData(nameof(Ways))]
    public void EveryWayOfSavingGivesTheSameLines(string name, bool marked, string lineEnd)
    {
        var encoding = Encoding.GetEncoding(name);
        foreach (string ending in new[] { "", lineEnd, lineEnd + "\x1A", "\x1A" })
        {
            byte[] bytes =
            [
                .. marked ? encoding.Preamble : [],
                .. encoding.GetBytes(string.Join(lineEnd, Lines) + ending),
            ];
            Assert.Equal(Lines, HostText.Decode(bytes).Lines);
        }
    }

    [Fact]
    public void Roman8IsToldFromLatin1ByItsWords()
    {
        byte[] bytes = Encoding.Latin1.GetBytes("Gr\u00CF\u00DEe, caf\u00C5, se\u00B7al");
        HostText text = HostText.Decode(bytes);
        Assert.Equal(("Grüße, café, señal", "Roman-8"), (text.Lines[0], text.GuessedEncoding));
        Assert.Equal("GrÏÞe, cafÅ, se·al", HostText.Decode(bytes, "Latin-1").Lines[0]);
    }

    [Theory]
    [InlineData("M\u00CFller", "Müller")]
    [InlineData("M\u00FCller", "Müller")]
    [InlineData("5 \u00B5s", "5 µs")]
    public void OneWordMayBeEnoughToTellThem(string bytes, string text) =>
        Assert.Equal([text], HostText.Decode(Encoding.Latin1.GetBytes(bytes)).Lines);

    [Fact]
    public void AByteOrderMarkOutranksANamedCharacterSet() =>
        Assert.Equal(["café"], HostText.Decode("\uFEFFcafé"u8, "roman8").Lines);

    [Fact]
    public void AStrayByteDoesNotGarbleUtf8() =>
        Assert.Equal(["Zoë, Köln", "café"], HostText.Decode([.. "Zoë, Köln\ncaf"u8, 0xE9]).Lines);

    [Fact]
    public void NumberedRecordsWithoutLineEndsAreCutApart() =>
        Assert.Equal(2, HostText.Decode(RecordText.Encode($"{"a",-72}00001000{"b",-72}00002000")).Lines.Count);

    [Fact]
    public void BlanksAfterLineNumbersDoNotHideThem()
    {
        string[] lines = [$"{"a",-72}00001000", $"{"b",-72}00002000"];
        Assert.Equal(lines, HostText.Decode(RecordText.Encode($"{lines[0]} \n{lines[1]}\n\n \n")).Lines);
    }

    [Fact]
    public void RandomBytesAreNoText() =>
        Gen.Byte.Array[100, 300].Check(200, bytes => Assert.Null(HostText.Decode(bytes)));

    [Fact]
    public void ControlSequencesAreShownNotObeyed() =>
        Assert.Equal("^[[2J\tM-^[^?<U+202E>", TerminalText.Printable("\x1B[2J\t\u009B\u007F\u202E"));
}
