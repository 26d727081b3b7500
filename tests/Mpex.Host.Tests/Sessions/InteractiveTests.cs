using Mpex.Kernel.Sessions.Terminals;

namespace Mpex.Host.Tests.Sessions;

public sealed class InteractiveTests : IDisposable
{
    /// <summary>Prints a line, and then loops for ever.</summary>
    private const string Spinner = """
                .DATA
        text    .STRING "spinning"
                .CODE
                .IMPORT PRINT,CODE
                .IMPORT $global$,DATA
                .EXPORT _start,ENTRY
        _start  .PROC
                .CALLINFO CALLS,SAVE_RP,FRAME=64
                .ENTRY
                LDO     64(%sp),%sp
                ADDIL   L'text-$global$,%dp
                LDO     R'text-$global$(%r1),%r26
                LDSID   (%r26),%r25
                LDI     -8,%r24
                BL      PRINT,%rp
                LDI     0,%r23
        again   B       again
                NOP
                .EXIT
                .PROCEND

        """;

    private readonly MpexProcess mpex = new();

    [Fact]
    public void BreakSuspendsAProgramUntilResumeOrAbort()
    {
        BuildSpinner();
        using var person = new Person(mpex.ImagePath);
        person.Type("RUN SPIN");
        person.Expect("spinning\n");
        person.Press(Terminal.BreakKey);
        person.Answer(":", "SHOWME");
        person.Answer("(IN BREAK)", "SPIN");
        person.Answer("(CIERR 8008)\n:", "RESUME");
        SpinWait.SpinUntil(() => !person.Terminal.Session.Variables.IsTrue("HPINBREAK"));
        person.Press(Terminal.BreakKey);
        person.Answer(":", "ABORT");
        person.Answer("(CIERR 989)", "SHOWJCW JCW");
        person.Expect("JCW = SYSTEM0");
    }

    [Fact]
    public void ADroppedLineEndsItsProgram()
    {
        BuildSpinner();
        var person = new Person(mpex.ImagePath);
        person.Type("SPIN");
        person.Expect("spinning\n");
        person.Dispose();
        Assert.True(person.Ended.IsCompletedSuccessfully);
    }

    [Fact]
    public void BreakEndsALoopAndAPause()
    {
        using var person = new Person(mpex.ImagePath);
        person.Type("WHILE TRUE DO\nECHO turn\nPAUSE 1000\nENDWHILE");
        person.Expect("turn\n");
        person.Press(Terminal.BreakKey);
        person.Answer(":", "BYE");
        person.Expect("CPU=");
    }

    [Fact]
    public void BreakEndsALogonUdcAndNotTheSession()
    {
        File.WriteAllText(mpex.Folder["udcs"], "HI\nOPTION LOGON\nECHO waiting\nPAUSE 1000\n");
        mpex.Call(["put", mpex.Folder["udcs"]]);
        mpex.Call(["-c", "SETCATALOG UDCS"]);
        using var person = new Person(mpex.ImagePath);
        person.Expect("waiting\n");
        person.Press(Terminal.BreakKey);
        person.Answer(":", "CALC 6 * 7");
        person.Expect("42");
    }

    [Fact]
    public void TheEditorAsksAndHeedsControlYAndBreak()
    {
        using var person = new Person(mpex.ImagePath);
        person.Type("EDITOR");
        person.Answer("\n/", "ADD");
        person.Answer("    1     ", "text");
        person.Expect("    2     ");
        person.Press(Terminal.ControlYKey);
        person.Expect("...\n/");
        person.Press(Terminal.BreakKey);
        person.Answer("\n:", "RESUME");
        person.Answer("/", "EXIT");
        person.Answer("CLEAR? ", "NO");
        person.Answer("/", "LIST ALL");
        person.Expect("    1     text");
    }

    [Fact]
    public void ANetworkLogonNeedsAPassword()
    {
        Assert.Equal(0, mpex.Call(["-c", "NEWUSER ANN;HOME=PUB;PASS=SECRET"]).Status);
        using var person = new Person(mpex.ImagePath, isRemote: true);
        person.Answer("MPE iX:", "HELLO MANAGER.SYS");
        person.Answer("(CIERR 8300)", "HELLO ANN/WRONG.DEMO");
        person.Answer("(CIERR 1441)", "hello ann.demo");
        person.Answer("ENTER USER (ANN) PASSWORD:", "secret");
        person.Answer("You are ANN.DEMO", "HELLO MGR.DEMO");
        person.Answer("(CIERR 8300)", "STREAM\n!JOB MANAGER.SYS\n:");
        person.Expect("(CIERR 8300)");
    }

    [Theory]
    [InlineData("showv", "SHOWVAR")]
    [InlineData("RUN P;nm", "NMHEAP= NMSTACK=")]
    [InlineData("ECHO !hpjobt", "HPJOBTYPE")]
    [InlineData("PRINT no", "NOTES")]
    [InlineData("PRINT ./d", "./dir/")]
    [InlineData("LISTF nl.p", "NL.PUB.SYS")]
    public void CompletionKnowsThePlaceOfAWord(string typed, string candidates)
    {
        using var person = new Person(mpex.ImagePath);
        person.Type("BUILD NOTES\nNEWDIR ./dir\nECHO ready");
        person.Expect("ready\n:");
        Assert.Equal(candidates, string.Join(' ', person.Terminal.Session.Commands.Complete(typed).Candidates));
    }

    public void Dispose() => mpex.Dispose();

    private void BuildSpinner()
    {
        File.WriteAllText(mpex.Folder["source.s"], Spinner);
        mpex.Call(["put", mpex.Folder["source.s"]]);
        Assert.Equal(new CallResult(0, ""), mpex.Call(["-c", "ASMXL SOURCE >$NULL", "-c", "LINK TO=SPIN"]));
    }
}
