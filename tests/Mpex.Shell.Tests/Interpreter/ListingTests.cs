using Mpex.Files;
using Mpex.Kernel.Sessions;

namespace Mpex.Shell.Tests.Interpreter;

/// <summary>A listing may be redirected or spooled, so it cannot leave control characters to the screen.</summary>
public sealed class ListingTests : IDisposable
{
    private const string Hostile = "\e[2J\e]0;x\a\u009B\0\b\r\f\u202E";

    private readonly ScratchSession scratch = new();

    [Theory]
    [InlineData("SHOWVAR X")]
    [InlineData("CALC X")]
    [InlineData("CALC 1 + X")]
    [InlineData("PRINT TEXT")]
    [InlineData("HELP TEXT")]
    [InlineData("SETCATALOG UDCS", "HELP MINE")]
    [InlineData("SETCATALOG UDCS", "MINE")]
    [InlineData("SHOWME !X")]
    [InlineData("RUN EDITOR.PUB.SYS;INFO='TEXT TEXT;LIST ALL'")]
    [InlineData("LEARN LESSON")]
    public void ControlCharactersAreShownAndNotSent(params string[] commands)
    {
        var session = scratch.Session;
        session.Variables.Set("X", Hostile);
        session.Files.WriteLines("TEXT", [$"COMMENT {Hostile}"]);
        session.Files.WriteLines("UDCS", ["MINE", "OPTION LIST", $"SETVAR Y '{Hostile}'"]);
        session.Files.WriteLines("LESSON", [$"@title {Hostile}.", "@step", $"{Hostile}.", "@check FALSE"]);
        Array.ForEach(commands, command => session.Commands.Execute(command, MessageLevel.All));
        Assert.Contains(scratch.Printed, line => line.Contains("^[[2J"));
        Assert.All(scratch.Printed, line => Assert.Equal(TerminalText.Printable(line), line));
    }

    [Fact]
    public void TheCaretStandsUnderTheFaultAfterWideAndControlCharacters()
    {
        scratch.Session.Commands.Execute("CALC '漢\ee\u0301' ?", MessageLevel.All);
        Assert.Equal(["CALC '漢^[e\u0301' ?", "             ^"], scratch.Printed[..2]);
    }

    public void Dispose() => scratch.Dispose();
}
