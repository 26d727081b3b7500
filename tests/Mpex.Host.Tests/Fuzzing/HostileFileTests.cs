using System.Buffers.Binary;
using System.Text;

namespace Mpex.Host.Tests.Fuzzing;

public sealed class HostileFileTests : IDisposable
{
    private const string Library = "int qqqqdata = 1; int qqqqcode(void) { return *(volatile int *)0; }";
    private const string Main =
        "extern int qqqqdata; int qqqqcode(void); int main(void) { return qqqqcode() + qqqqdata; }";

    private readonly Sandbox sandbox = new();

    [Theory]
    [InlineData("LINKEDIT \"LISTOBJ LIBO;ALL\"")]
    [InlineData("LINKEDIT \"LISTRL RL;ALL\"")]
    [InlineData("LINKEDIT \"LISTXL XL;ALL\"")]
    [InlineData("LINKEDIT \"LISTPROG PROG;ALL\"")]
    [InlineData("LINK MAINO;RL=LIBCINIT.LIB.SYS")]
    [InlineData("SHOWLOAD PROG")]
    [InlineData("RUN PROG;LMAP")]
    [InlineData("RUN PROG;DEBUG")]
    [InlineData("PRINT TEXT")]
    [InlineData("CCXL TEXT")]
    [InlineData("TEXT")]
    public void ControlSequencesNeverReachTheTerminal(string command)
    {
        BuildWithEscapesInNames();

        string output = sandbox.Run(new Trial { Commands = [command], Typed = "c\ntr\ndc\n" }).Output;

        Assert.Contains("[2J", output);
        Assert.DoesNotContain(output, character => char.IsControl(character) && character is not ('\n' or '\t'));
    }

    [Theory]
    [InlineData("FILE LINKLIST=LISTING,NEW;SAVE", "LINKEDIT \"LISTXL XL;ALL\"")]
    [InlineData("CONTINUE", "CCXL TEXT,,LISTING")]
    public void ControlSequencesNeverReachAListFile(string first, string second)
    {
        BuildWithEscapesInNames();

        sandbox.Run(new Trial { Commands = [first, second] });

        string listing = Encoding.Latin1.GetString(sandbox.Get("LISTING").Bytes);
        Assert.Contains("^[[2J", listing);
        Assert.DoesNotContain("\e[2J", listing, StringComparison.Ordinal);
    }

    [Fact]
    public void ALoadIsExplainedThoughACandidatesModuleIsDamaged()
    {
        BuildWithEscapesInNames();
        var library = sandbox.Get("XL");

        // The second XL only loses, so the loader has no need of its module.
        int module = library.Bytes.AsSpan().IndexOf((byte[])[0x02, 0x10, 0x01, 0x08]);
        BinaryPrimitives.WriteInt32BigEndian(library.Bytes.AsSpan(module + 124), 1);
        var verdict = sandbox.Run(new Trial
        {
            Files = new() { ["BAD"] = library },
            Commands = ["SHOWLOAD PROG;XL=\"XL,BAD\""],
        });

        Assert.Null(verdict.Fault);
        Assert.Contains("BAD.PUB.DEMO(a damaged module)", verdict.Output);
    }

    public void Dispose() => sandbox.Dispose();

    private void BuildWithEscapesInNames()
    {
        Succeed(new Trial
        {
            Files = new() { ["MAINC"] = Main, ["LIBC"] = Library, ["TEXT"] = "ECHO \e[2J \u009B0m\n" },
            Commands = ["CCXL MAINC,MAINO", "CCXL LIBC,LIBO"],
        });
        Succeed(new Trial
        {
            Files = new() { ["MAINO"] = WithEscapes("MAINO"), ["LIBO"] = WithEscapes("LIBO") },
            Commands =
            [
                "LINKEDIT \"ADDRL LIBO,RL\"",
                "LINKEDIT \"ADDXL LIBO,XL;SHARE\"",
                "LINK MAINO,PROG,LIBCSHR.LIB.SYS,XL;SHARE",
            ],
        });
    }

    private TrialFile WithEscapes(string name)
    {
        var file = sandbox.Get(name);
        string bytes = Encoding.Latin1.GetString(file.Bytes).Replace("qqqqc", "\e[2J\u009B").Replace("qqqq", "\e[2J");
        return file with { Bytes = Encoding.Latin1.GetBytes(bytes) };
    }

    private void Succeed(Trial trial)
    {
        var verdict = sandbox.Run(trial);
        Assert.True(verdict.Succeeded, verdict.Output);
    }
}
