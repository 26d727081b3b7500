namespace Mpex.Tui.Tests;

public class LoaderTests
{
    [Fact]
    public void AChosenSymbolShowsItsCandidatesAndTheRule()
    {
        using var student = new Student().BuildsProgram();
        student.Presses(Key.F4).Sees("Nothing has been loaded");
        student.Finds("PROG").Types("l")
            .Sees("PROG.PUB.DEMO loads", "├── ONEXL.PUB.DEMO", "level (data) -> TWOXL.PUB.DEMO");
        student.Sees("initialized data has precedence", "wins ►  2", "loses ►  1");
        student.Types("2/twice\n").Sees("LP+", "twice (procedure) -> ONEXL.PUB.DEMO");
        student.Types("3").Sees("DP-12").Types("4").Sees("→ TWOXL.PUB.DEMO(TWOC)");
        student.Resize(160, 50);
        student.Sees("┬━", "├── TWOXL.PUB.DEMO");
    }

    [Fact]
    public void AFailedRunShowsWhatIsUnresolved()
    {
        using var student = new Student().BuildsProgram();
        student.Runs("RUN PROG;XL=\"TWOXL\"").Presses(Key.F4).Sees("FAILS to load", "twice (procedure) -> UNRESOLVED");
        student.Types("5").Sees("UNRESOLVED EXTERNALS: twice (LDRERR 512)");
        student.Types("l").Presses(Key.A.WithCtrl).Types("NOSUCH\n").Sees("CIERR");
        student.Types("l").Presses(Key.Enter).Sees("PROG.PUB.DEMO loads");
    }
}
