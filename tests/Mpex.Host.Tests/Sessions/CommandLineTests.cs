using System.Text;
using Mpex.Host.CommandLine;

namespace Mpex.Host.Tests.Sessions;

public sealed class CommandLineTests : IDisposable
{
    private readonly MpexProcess mpex = new();

    [Fact]
    public void GivenCommandsLeaveStandardInputToThoseThatRead() => Assert.Equal(
        new CallResult(0, "got data\n"),
        mpex.Call(["-c", "INPUT X;PROMPT=hidden", "-c", "ECHO got !X"], "data\nECHO never read\n"));

    [Fact]
    public void AFailureSetsTheStatusButDoesNotStopTheRest()
    {
        var result = mpex.Call(["-c", "NOSUCH", "-c", "ECHO after"]);
        Assert.Equal(1, result.Status);
        Assert.EndsWith("after\n", result.Output);
    }

    [Theory]
    [InlineData("--frobnicate", "--frobnicate")]
    [InlineData("--engine fast", "interpreter or jit")]
    [InlineData("--clock noon", "1995-10-02T09:00")]
    [InlineData("--max-steps 0", "positive")]
    [InlineData("--logon MGR", "USER.ACCOUNT")]
    [InlineData("--logon NOBODY.DEMO", "NOBODY.DEMO")]
    [InlineData("-c", "-c")]
    [InlineData("verify ", "is empty")]
    [InlineData("image backup ", "is empty")]
    [InlineData("verify nothing", "nothing: there is no such file")]
    public void AWrongCallHasStatus2(string arguments, string complaint)
    {
        var result = mpex.Call(arguments.Split(' '));
        Assert.Equal(2, result.Status);
        Assert.Contains(complaint, result.Output);
    }

    [Fact]
    public void AFileThatIsNoImageIsRefusedAndLeftAlone()
    {
        File.WriteAllText(mpex.ImagePath, "a letter to keep");
        Assert.Equal(2, mpex.Call(["-c", "ECHO x"]).Status);
        Assert.Equal("a letter to keep", File.ReadAllText(mpex.ImagePath));
    }

    [Fact]
    public void OutputThatCannotBeWrittenIsAFailure()
    {
        var error = new MemoryStream();
        var console = new HostConsole(Stream.Null, new StandardOutput(new FullDisc()), error);
        Assert.Equal(2, MpexCommand.Run(["--image", mpex.ImagePath, "-c", "ECHO lost"], console));
        Assert.Contains("cannot write to standard output: No space left", Encoding.UTF8.GetString(error.ToArray()));
    }

    [Fact]
    public void ALineWithoutEndIsRefused()
    {
        var result = mpex.Call([], new string('x', 3 << 20));
        Assert.Equal(1, result.Status);
        Assert.Contains("(CIERR 8015)", result.Output);
    }

    public void Dispose() => mpex.Dispose();

    /// <summary>Moq cannot stand in for a method that takes a span.</summary>
    private sealed class FullDisc : MemoryStream
    {
        public override void Write(ReadOnlySpan<byte> buffer) => throw new IOException("No space left");
    }
}
