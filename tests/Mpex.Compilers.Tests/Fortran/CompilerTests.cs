using Mpex.Compilers.Fortran;

namespace Mpex.Compilers.Tests.Fortran;

public sealed class CompilerTests
{
    private static readonly Sources Files = new(("SELF", "      INCLUDE 'SELF'"), ("SIZES", "      PARAMETER (N = 3)"));

    [Theory]
    [InlineData("X = 'A'", "1:11: error: expected REAL, found CHARACTER")]
    [InlineData("GO TO 10", "1:13: error: no executable statement has the label 10")]
    [InlineData("DO 10 I = 1, 2", "1:7: error: this DO has no statement 10 after it")]
    [InlineData("END IF", "1:7: error: this END IF has no IF")]
    [InlineData("REAL A(2, 2)|A(1) = 0", "2:7: error: A takes 2 subscript(s), not 1")]
    [InlineData("IMPLICIT NONE|K = 1", "2:7: error: K has no type, and IMPLICIT NONE gives it none")]
    [InlineData("X = SQRT(2)", "1:16: error: SQRT cannot take an argument that is INTEGER")]
    [InlineData("X = 1|INTEGER K", "2:7: error: declarations come before executable statements")]
    [InlineData("PRINT 5, X", "1:13: error: no FORMAT statement has the label 5")]
    [InlineData("5 FORMAT (F8)", "1:17: error: expected '.', found ')'")]
    [InlineData("DATA K /1, 2/", "1:19: error: DATA has 2 value(s) for 1 place(s)")]
    [InlineData(
        "COMMON A|REAL B(2)|EQUIVALENCE (A, B(2))",
        "2:12: error: EQUIVALENCE puts B before the start of its common block")]
    [InlineData("REAL A(N)", "1:12: error: A is not a parameter, so its bounds must be constant")]
    [InlineData("NAMELIST /L/ X", "1:16: error: NAMELIST is not supported")]
    [InlineData("REAL, ALLOCATABLE :: A(:)", "1:13: error: the attribute ALLOCATABLE is not supported")]
    [InlineData("IF (N = 1) STOP", "1:13: error: a comparison is written .EQ. or ==")]
    [InlineData("REAL A(5)|A(6) = 0", "2:9: warning: 6 lies outside the bounds 1:5 of A")]
    [InlineData("SELECT CASE (N)|CASE (1)", "1:7: error: this SELECT has no END SELECT")]
    [InlineData("PRINT *, 'A' 'B'", "1:20: error: expected ',' or '//' between the two strings")]
    [InlineData("K = 2147483648", "1:11: error: the number is too large for a constant of type INTEGER")]
    [InlineData("K = 2**40", "1:12: warning: the value 1099511627776 does not fit INTEGER")]
    [InlineData("INTEGER*2 K|K = 70000", "2:11: warning: the value 70000 does not fit INTEGER*2")]
    [InlineData("FUNCTION F(X)|G = X", "1:7: warning: the function F never sets its result")]
    [InlineData(
        "DO 10 I = 1, 9|10 I = I + 1",
        "2:8: warning: I counts the DO at line 1, whose number of turns does not change with it")]
    [InlineData("REAL*16 Q", "1:11: error: REAL*16 is not supported")]
    [InlineData(
        "CALL S(1)|END|SUBROUTINE S(X)|X = 0",
        "1:12: warning: this call of S differs from its definition in the type of argument 1")]
    public void GivesOneExactMessage(string statements, string message) =>
        Assert.Equal($"SRC:{message}", Messages(statements));

    [Theory]
    [InlineData("DO 10 I = 1.5")]
    [InlineData("REAL*8 H|DO 10 H = 1, 2|10 CONTINUE")]
    [InlineData("INTEGER IF(2), END|IF(1) = 1|IF (IF(1).EQ.1.AND.1.E0.GT.0) END = 2")]
    [InlineData("REAL FUNCTIONS(3)")]
    [InlineData("K = -2147483648")]
    [InlineData("5 FORMAT ('A' 'B''C' 2HDE'F')")]
    [InlineData("IMPLICIT REAL(8) (A-H), INTEGER (I)")]
    [InlineData("X = TRIM(1.0, 2)|END|FUNCTION TRIM(A, N)|TRIM = A * N")]
    [InlineData("INCLUDE 'SIZES'|real a(n) ! a remark|a(n) = 1")]
    [InlineData("INTEGER K(2)|DATA K /2*4HA'B!/")]
    public void ReadsWhatOnlyContextDecides(string statements) => Assert.Equal("", Messages(statements));

    [Theory]
    [InlineData("DO 10 I = 1, 5", "1:1: error: columns 1 to 5 can hold only a label; a statement starts in column 7")]
    [InlineData("      K = 1\n   10+ + 2", "2:1: error: column 6 marks a continuation, which cannot have a label")]
    [InlineData("$RANGE MAYBE", "1:1: error: the option RANGE needs ON or OFF")]
    public void RefusesWhatIsOutOfPlace(string lines, string message) =>
        Assert.Equal($"SRC:{message}", Files.Messages(new FortranCompiler(), $"{lines}\n      END"));

    [Fact]
    public void MakesAModuleOfEachUnitForALibrary()
    {
        var request = Files.Request("      SUBROUTINE A\n      END\n      SUBROUTINE B\n      END");
        Assert.Equal(2, new FortranCompiler().Compile(request with { TargetIsLibrary = true }).Modules.Count);
    }

    [Fact]
    public void RefusesEndlessIncludes() =>
        Assert.Contains("files include one another more than 32 deep", Messages("INCLUDE 'SELF'"));

    [Fact]
    public void RefusesStatementFunctionsThatDoubleWithoutEnd()
    {
        var doublings = Enumerable.Range(0, 40).Select(n => $"F{n + 1}(X) = F{n}(X) + F{n}(X)|");
        Assert.Contains("more than 1000000 operations", Messages($"F0(X) = X|{string.Concat(doublings)}Y = F40(1.0)"));
    }

    [Fact]
    public void SurvivesDamagedSources() => Sources.Mutate(new FortranCompiler(), "fortran", "*.f", text => text);

    /// <summary>Lays out statements, which bars separate and a label may lead, and adds END.</summary>
    private static string Messages(string statements)
    {
        var lines = $"{statements}|END".Split('|').Select(line =>
            char.IsDigit(line[0]) ? line[..2].PadRight(6) + line[2..] : $"      {line}");
        return Files.Messages(new FortranCompiler(), string.Join('\n', lines));
    }
}
