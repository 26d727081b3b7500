using Mpex.Compilers.Assembler;
using Mpex.Compilers.C;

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
}
