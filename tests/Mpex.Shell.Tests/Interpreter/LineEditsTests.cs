using Mpex.Shell.History;
using Mpex.Shell.Messages;

namespace Mpex.Shell.Tests.Interpreter;

public class LineEditsTests
{
    [Theory]
    [InlineData("RUN PROG", "    d", "RUN ROG")]
    [InlineData("RUN PROG", "    d  d", "RUN ")]
    [InlineData("RUN PROG", "    ddiFR", "RUN FROG")]
    [InlineData("RUN PROG", "dw", "PROG")]
    [InlineData("RUN PROG", "   d>", "RUN")]
    [InlineData("RUN PROG", "    iMY", "RUN MYPROG")]
    [InlineData("RUN PROG", "    rDI", "RUN DIOG")]
    [InlineData("RUN PROG", "    F", "RUN FROG")]
    [InlineData("RUN PROG", ">;LMAP", "RUN PROG;LMAP")]
    [InlineData("RUN PROG", ">ddiIG", "RUN PRIG")]
    [InlineData("RUN PROG", "c/R/B/", "BUN PBOG")]
    [InlineData("RUN PROG", "    vw", "RUN prog")]
    [InlineData("run", "^^", "RUn")]
    [InlineData("A", "   iB", "A  B")]
    public void EditsTheLine(string line, string edits, string expected) =>
        Assert.Equal(expected, LineEdits.Apply(line, edits));

    [Fact]
    public void ALineCannotGrowWithoutBound() => Assert.Throws<CommandException>(
        () => LineEdits.Apply(new string('a', 30_000), $"c/a/{new string('a', 30_000)}/"));
}
