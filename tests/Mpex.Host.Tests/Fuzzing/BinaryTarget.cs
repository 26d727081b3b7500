namespace Mpex.Host.Tests.Fuzzing;

/// <summary>A damaged file named BAD, given to every command that reads its kind.</summary>
internal sealed class BinaryTarget(TrialFile[] samples, Dictionary<string, TrialFile> others, string[] commands)
    : Target
{
    private const string Debugging = "b main\nc\ntr\nl\ndc\nn\nsi\ns 20\ntr\nout\ne\n";

    private const string Pascal = """
        program p(output); var n: integer;
        function twice(k: integer; r: real): integer; begin twice := 2 * k + trunc(r) end;
        begin n := twice(4, 1.5); writeln(n) end.
        """;

    private const string Fortran = """
              COMMON /B/ N(3)
              DATA N /1, 2, 3/
              PRINT *, F(N(2), 2.0)
              END
              FUNCTION F(K, X)
              F = K * X
              END
        """;

    private const string Library = """
        extern int puts(const char *); static int calls; int total = 3; int (*hook)(const char *) = puts;
        int gcd(int a, int b) { calls++; total += a; hook("gcd"); return b ? gcd(b, a % b) : a; }
        """;

    private const string Main =
        "extern int total; int gcd(int, int); int main(void) { return gcd(12, 18) - 6 + !total; }";

    private readonly SomMutator[] mutators = [.. samples.Select(sample => new SomMutator(sample))];

    public static BinaryTarget Objects() => new(
        [TrialFile.FromCorpus("HELLO.o"), TrialFile.FromCorpus("LINIT.o"),
            .. Build("MAINO", "LIBO", "PASO", "FTNO").Values],
        new() { ["RT"] = TrialFile.FromCorpus("RT.a") },
        [
            .. Edit("LISTOBJ BAD;ALL", "ADDRL BAD,$NEWPASS;MERGE", "LISTRL $OLDPASS;ALL"),
            .. Edit("ADDXL BAD,$NEWPASS;SHARE;MAP", "LISTXL $OLDPASS;ALL", "LINK BAD;RL=RT;MAP"),
            "RUN $OLDPASS;UNSAT=TERMINATE",
        ]);

    public static BinaryTarget RelocatableLibraries() => new(
        [TrialFile.FromCorpus("RT.a"), .. Build("RL").Values],
        new(Build("MAINO")) { ["HELLO"] = TrialFile.FromCorpus("HELLO.o") },
        [
            .. Edit(
            "LISTRL BAD;ALL", "LINK HELLO;RL=BAD", "LINK MAINO;RL=BAD,LIBC.LIB.SYS", "ADDXL BAD,$NEWPASS;MERGE"),
            .. Edit("EXTRACTRL ;FROM=BAD", "COPYRL ;FROM=BAD;TO=$NEWPASS", "HIDERL gcd,,BAD", "ADDRL HELLO,BAD"),
            .. Edit("PURGERL ENTRY=gcd;RL=BAD", "CLEANRL BAD"),
        ]);

    public static BinaryTarget ExecutableLibraries() => new(
        [.. Build("XL").Values],
        Build("PROG", "PASO"),
        [
            "SHOWLOAD PROG;XL=\"BAD\"",
            "RUN PROG;XL=\"BAD\";DEBUG",
            .. Edit("LISTXL BAD;ALL", "ADDXL PASO,$NEWPASS", "COPYXL ;FROM=BAD;TO=$OLDPASS"),
            "RUN PROG;XL=\"$OLDPASS\"",
            .. Edit("ADDXL PASO,BAD", "PURGEXL ENTRY=gcd;XL=BAD", "CLEANXL BAD"),
        ]);

    public static BinaryTarget Programs() => new(
        [.. Build("PROG", "PASP").Values],
        Build("XL"),
        [.. Edit("LISTPROG BAD;ALL"), "SHOWLOAD BAD", "RUN BAD;LMAP", "RUN BAD;DEBUG",
            .. Edit("ALTPROG BAD;NMSTACK=99999")]);

    public override Trial Next(Random random) => new()
    {
        Files = new(others) { ["BAD"] = random.Pick(mutators).Mutate(random) },
        Commands = commands,
        Typed = Debugging,
    };

    private static IEnumerable<string> Edit(params string[] commands) =>
        commands.Select(command => $"LINKEDIT \"{command}\"");

    private static Dictionary<string, TrialFile> Build(params string[] names)
    {
        string[] steps =
        [
            "CCXL MAINC,MAINO", "CCXL LIBC,LIBO", "PASXL PAS,PASO", "FTNXL FTN,FTNO", "LINK PASO,PASP",
            .. Edit("BUILDRL RL", "ADDRL FROM=LIBO,FTNO;TO=RL", "BUILDXL XL", "ADDXL LIBO,XL;SHARE"),
            "LINK MAINO,PROG,LIBCSHR.LIB.SYS,XL;SHARE", "RUN PROG",
        ];
        using var sandbox = new Sandbox();
        var verdict = sandbox.Run(new Trial
        {
            Files = new() { ["MAINC"] = Main, ["LIBC"] = Library, ["PAS"] = Pascal, ["FTN"] = Fortran },
            Commands = steps,
        });
        Assert.True(verdict.Succeeded, verdict.Output);
        return names.ToDictionary(name => name, sandbox.Get);
    }
}
