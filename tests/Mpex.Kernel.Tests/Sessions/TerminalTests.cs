using System.Text;
using Mpex.Kernel.Sessions;
using Mpex.Kernel.Sessions.Terminals;
using Nerdbank.Streams;

namespace Mpex.Kernel.Tests.Sessions;

public class TerminalTests
{
    [Theory]
    [InlineData("utf-8", false, "\n")]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", true, "\r")]
    [InlineData("utf-32", true, "\n")]
    [InlineData("latin1", false, "\r")]
    [InlineData("latin1", false, "\r\r\n")]
    public void APipeMayBeSavedInAnyOrdinaryWay(string encodingName, bool withMark, string lineEnd)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        byte[] bytes = [.. withMark ? encoding.Preamble : [], .. encoding.GetBytes($"café{lineEnd}{lineEnd}last\x1a")];
        var input = new Terminal(new MemoryStream(bytes), TerminalKind.Pipe).Input;
        Assert.Equal(["café", "", "last", null], Enumerable.Range(0, 4).Select(_ => input.ReadLine("no prompt")));
    }

    [Fact]
    public void OnlyAScriptLosesItsLineNumbers()
    {
        string[] lines = ["ECHO one".PadRight(72) + "00001000", "data".PadRight(72) + "00002000", "short 00003000"];
        byte[] bytes = Encoding.ASCII.GetBytes(string.Join('\n', lines));
        var script = new Terminal(new MemoryStream(bytes), TerminalKind.Pipe).Input;
        Assert.Equal("ECHO one", script.ReadLine(new ReadRequest { IsCommand = true }));
        Assert.Equal(["data", "short 00003000"], new[] { script.ReadLine(), script.ReadLine() });
        Assert.Equal(lines[0], new Terminal(new MemoryStream(bytes), TerminalKind.Pipe).Input.ReadLine());
    }

    [Theory]
    [InlineData(TerminalKind.Keys)]
    [InlineData(TerminalKind.Lines)]
    public void ATypedLineThatIsTooLongIsRefusedAndNotCut(TerminalKind kind)
    {
        var (near, far) = FullDuplexStream.CreatePair();
        var screen = new MemoryStream();
        var input = new Terminal(FullDuplexStream.Splice(near, screen), kind).Input;
        Type(far, new string('x', 4097) + "\rnext\r");
        Assert.Equal("next", input.ReadLine());
        Assert.Contains("longer than 4096", Encoding.UTF8.GetString(screen.ToArray()));
    }

    [Fact]
    public void TheCursorStepsOverAWideCharacter()
    {
        var (near, far) = FullDuplexStream.CreatePair();
        var screen = new MemoryStream();
        var input = new Terminal(FullDuplexStream.Splice(near, screen), TerminalKind.Keys).Input;
        Type(far, "漢\b\u202E\r");
        Assert.Equal("\u202E", input.ReadLine());
        Assert.Equal("漢\e[2D\e[J\uFFFD\r\n", Encoding.UTF8.GetString(screen.ToArray()));
    }

    [Fact]
    public void AColonEndsAProgramsDataAndIsLeftForTheCi()
    {
        var input = new Terminal(new MemoryStream(":x\n:EOD\n:RUN\n"u8.ToArray()), TerminalKind.Pipe).Input;
        Assert.Equal(":x"u8.ToArray(), input.ReadData(extended: true));
        Assert.Null(input.ReadData(extended: true));
        Assert.Null(input.ReadData(extended: false));
        Assert.Equal(":RUN", input.ReadLine());
    }

    [Fact]
    public void OnlyHarmlessTextReachesTheScreen()
    {
        var screen = new MemoryStream();
        var output = new Terminal(screen, TerminalKind.Pipe).Output;
        output.Write("\e[2J\a\t\u202E\u009b");
        output.Write([0xC3]);
        output.Write([0xA9, 0xE9, 0x9B]);
        output.WriteLine([0xC3]);
        Assert.Equal("^[[2J^G\t<U+202E>M-^[ééM-^[Ã\n", Encoding.UTF8.GetString(screen.ToArray()));
    }

    [Theory]
    [InlineData("ac\e[Db\r", "abc")]
    [InlineData("bcx\x7f\u0001a\u0005d\r\n", "abcd")]
    [InlineData("one two\u0017é\r", "one é")]
    [InlineData("junk\u0015abc\e[H\e[3~\e[C\u000b\r", "b")]
    [InlineData("draft\e[A\e[A!\r", "first!")]
    [InlineData("draft\e[A\e[B\r", "draft")]
    [InlineData("\u0004", null)]
    public void KeysEditTheLine(string keys, string? expected)
    {
        var (near, far) = FullDuplexStream.CreatePair();
        var input = new Terminal(near, TerminalKind.Keys).Input;
        Type(far, "first\r" + keys);
        Assert.Equal("first", input.ReadLine());
        Assert.Equal(expected, input.ReadLine());
    }

    [Fact]
    public void APasswordIsNeitherShownNorRemembered()
    {
        var (near, far) = FullDuplexStream.CreatePair();
        var screen = new MemoryStream();
        var input = new Terminal(FullDuplexStream.Splice(near, screen), TerminalKind.Keys).Input;
        Type(far, "secret\r\e[A\r");
        Assert.Equal("secret", input.ReadLine(new ReadRequest("PASSWORD:", Hidden: true)));
        Assert.Equal("", input.ReadLine());
        Assert.Equal("PASSWORD:\r\n\r\n", Encoding.UTF8.GetString(screen.ToArray()));
    }

    [Fact]
    public void BreakAndHangUpEndARead()
    {
        var (near, far) = FullDuplexStream.CreatePair();
        var input = new Terminal(near, TerminalKind.Lines).Input;
        Type(far, "half\u0003");
        Assert.Equal(Interrupt.Break, Assert.Throws<InterruptedException>(() => input.ReadLine()).Cause);
        far.Dispose();
        Assert.Equal(Interrupt.HangUp, Assert.Throws<InterruptedException>(() => input.ReadLine()).Cause);
    }

    [Fact]
    public void AReadTimesOut()
    {
        var input = new Terminal(FullDuplexStream.CreatePair().Item1, TerminalKind.Lines).Input;
        Assert.Throws<TimeoutException>(() => input.ReadLine(new ReadRequest(Timeout: TimeSpan.FromMilliseconds(1))));
    }

    private static void Type(Stream stream, string keys)
    {
        stream.Write(Encoding.UTF8.GetBytes(keys));
        stream.Flush();
    }
}
