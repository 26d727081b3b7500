using Mpex.Compilers.Assembler;
using Mpex.Compilers.C;
using Mpex.Compilers.Cobol;
using Mpex.Compilers.Fortran;
using Mpex.Compilers.Pascal;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Compiling;

/// <summary>The languages. Each is a method, so that no compiler is loaded until its command is used.</summary>
internal static class Languages
{
    public static Language Assembly() => new("PA-RISC assembly", new AssemblyCompiler(), InfoHelp: null);

    public static Language C() => new(
        "C",
        new CCompiler(),
        "Options: -Dname[=text], -Uname, -Idirectory, -w (no warnings), -S (list the assembly), +k (more globals).")
    {
        LinkOptions = ";RL=LIBCANSI.LIB.SYS,LIBCSHR.LIB.SYS;SHARE",
    };

    public static Language Cobol() => new(
        "COBOL 85",
        new CobolCompiler(),
        "Options, as on a $CONTROL line: SUBPROGRAM, DYNAMIC, NOBOUNDS and so on.");

    public static Language Fortran() => new(
        "FORTRAN 77",
        new FortranCompiler(),
        "Directives, as on a $ line: RANGE, SAVE_LOCALS, LIST_CODE and so on.");

    public static Language Pascal() => new(
        "Pascal",
        new PascalCompiler(),
        "Compiler options without their dollar signs, such as RANGE OFF, LIST_CODE ON or SEARCH 'file'.")
    {
        UnsupportedParameters = [Parameter.Optional("LIBFILE", "library", "Not supported: use the SEARCH option.")],
    };
}
