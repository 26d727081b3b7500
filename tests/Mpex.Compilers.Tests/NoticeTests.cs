using Mpex.Compilers.Cobol;
using Mpex.Compilers.Common;
using Mpex.Compilers.Fortran;
using Mpex.Compilers.Pascal;

namespace Mpex.Compilers.Tests;

public sealed class NoticeTests
{
    private const string Notices = "$COPYRIGHT 'The Shop'\n$VERSION 'A.01'\n";

    [Fact]
    public void FortranKeepsThem() => AssertKept(new FortranCompiler(), "      END");

    [Fact]
    public void PascalKeepsThem() => AssertKept(new PascalCompiler(), "program p; begin end.");

    [Fact]
    public void CobolKeepsThem() => AssertKept(new CobolCompiler(), "ID DIVISION. PROGRAM-ID. P.");

    private static void AssertKept(Compiler compiler, string program)
    {
        string assembly = compiler.TryTranslate(new Sources().Request(Notices + program), new Diagnostics()).Assembly;
        Assert.Matches("COPYRIGHT.*The Shop", assembly);
        Assert.Matches("VERSION.*A.01", assembly);
    }
}
