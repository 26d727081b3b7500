namespace Mpex.Tui.Tests;

internal static class Samples
{
    /// <summary>
    /// PROG calls twice in ONEXL. Both libraries have the datum level, but only TWOXL initializes it.
    /// </summary>
    public static Student BuildsProgram(this Student student)
    {
        student.Write("ONEC", "int level;\nint twice(int n)\n{\n    return 2 * n;\n}");
        student.Write("TWOC", "int level = 21;");
        student.Write("MAINC",
            "extern int level;\nint twice(int n);\nint main(void)\n{\n    return twice(level) - 42;\n}");
        foreach (string name in new[] { "ONE", "TWO" })
        {
            student.Runs($"CCXL {name}C", $"LINKEDIT \"BUILDXL {name}XL\"");
            student.Runs($"LINKEDIT \"ADDXL $OLDPASS,{name}XL;SHARE\"");
        }

        return student.Runs("CCXL MAINC,MAINO", "LINK MAINO,PROG;RL=LIBCSHR.LIB.SYS;SHARE;XL=ONEXL,TWOXL");
    }
}
