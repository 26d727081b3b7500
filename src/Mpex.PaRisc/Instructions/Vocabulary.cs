using static Mpex.PaRisc.Instructions.OperandKind;

namespace Mpex.PaRisc.Instructions;

/// <summary>The names that the templates of the instruction table use for operands and completers.</summary>
internal static class Vocabulary
{
    private const string Compare = "- = < <= << <<= sv od tr <> >= > >>= >> nsv ev";
    private const string Add = "- = < <= nuv znv sv od tr <> >= > uv vnz nsv ev";
    private const string Logical = "- = < <= _ _ _ od tr <> >= > _ _ _ ev";
    private const string Unit = "- _ sbz shz sdc _ sbc shc tr _ nbz nhz ndc _ nbc nhc";
    private const string Shift = "- = < od tr <> >= ev";
    private const string Formats = "sgl|- dbl _ quad";

    private const string FloatCompare =
        "false?|- false ? !<=> = =t ?= !<> !?>= < ?< !>= !?> <= ?<= !> "
        + "!?<= > ?> !<= !?< >= ?>= !< !?= <> != !=t !? <=> true? true";

    public static Completer Completer(string name) => name switch
    {
        "compare" => new(Role.Condition, new((19, 19), (16, 18)), Compare),
        "add" => new(Role.Condition, new((19, 19), (16, 18)), Add),
        "logical" => new(Role.Condition, new((19, 19), (16, 18)), Logical),
        "unit" => new(Role.Condition, new((19, 19), (16, 18)), Unit),
        "shift" => new(Role.Condition, new((16, 18)), Shift),

        // A branch keeps the bit that negates its condition in the opcode.
        "compareb" => new(Role.Condition, new((4, 4), (16, 18)), Compare),
        "addb" => new(Role.Condition, new((4, 4), (16, 18)), Add),
        "comparetf" => new(Role.Condition, new((16, 18)), Compare[..Compare.IndexOf(" tr", StringComparison.Ordinal)]),
        "addtf" => new(Role.Condition, new((16, 18)), Add[..Add.IndexOf(" tr", StringComparison.Ordinal)]),
        "bit" => new(Role.Condition, new((16, 18)), "_ _ < _ _ _ >= _"),
        "n" => new(Role.Nullify, Fields.Nullify, "- n"),

        "index" => new(Role.IndexMode, new((18, 18), (26, 26)), "- m s sm|s,m|m,s"),
        "m" => new(Role.IndexMode, new((26, 26)), "- m"),
        "modify" => new(Role.DisplacementMode, new((18, 18), (26, 26)), "- ma - mb"),
        "sign" => new(Role.None, new((31, 31)), "ma mb"),
        "bytes" => new(Role.ByteMode, new((18, 18), (26, 26)), "-|b b,m|m e e,m"),
        "loadhint" => new(Role.None, new((20, 21)), "- - sl -"),
        "storehint" => new(Role.None, new((20, 21)), "- bc sl -"),
        "clearhint" => new(Role.None, new((20, 21)), "- co - -"),

        "fmt" => new(Role.SourceFormat, new((19, 20)), Formats),
        "fmt1" => new(Role.SourceFormat, new((20, 20)), "sgl|- dbl"),
        "to" => new(Role.TargetFormat, new((17, 18)), Formats),
        "to1" => new(Role.TargetFormat, new((18, 18)), "sgl|- dbl"),
        "sgl" => new(Role.PairFormat, new((26, 26)), "_ sgl|-"),
        "dbl" => new(Role.PairFormat, new((26, 26)), "dbl _"),
        "fcompare" => new(Role.Condition, new((27, 31)), FloatCompare),
        "ftest" => new(
            Role.Condition,
            new((27, 31)),
            "- acc rej _ _ acc8 rej8 _ _ acc6 _ _ _ acc4 _ _ _ acc2 _ _ _ _ _ _ _ _ _ _ _ _ _ _"),
        _ => throw new ArgumentException($"No completer is called {name}.", nameof(name)),
    };

    /// <summary>An operand such as <c>r1</c> or <c>i14(s,b)</c>. Text in quotes stands for itself.</summary>
    public static Operand Operand(string name)
    {
        int open = name.IndexOf('(');
        if (open < 0)
        {
            return Value(name);
        }

        Field? space = name[open..] switch
        {
            "(s,b)" => new Field((16, 17)),
            "(sr,b)" => Value("sr").Field,
            _ => null,
        };
        return Value(name[..open]) with { Space = space, Base = Fields.Register6 };
    }

    private static Operand Value(string name) => name switch
    {
        "" => new(None, null),
        ['\'', .., '\''] => new(None, null) { Text = name[1..^1] },

        "r1" or "x" => new(GeneralRegister, Fields.Register11, Role.A),
        "r2" => new(GeneralRegister, Fields.Register6, Role.B),
        "r6" => new(GeneralRegister, Fields.Register6, Role.A),
        "t" => new(GeneralRegister, Fields.Register27, Role.T),
        "t6" => new(GeneralRegister, Fields.Register6, Role.T),
        "t11" => new(GeneralRegister, Fields.Register11, Role.T),
        "sr" => new(SpaceRegister, new((18, 18), (16, 17)), Role.Space),
        "cr" => new(ControlRegister, Fields.Register6, Role.Immediate),

        "i5" => new(Immediate, Fields.Immediate5, Role.Immediate),
        "i5s" => new(Immediate, Fields.StoreImmediate5, Role.Immediate),
        "i11" => new(Immediate, Fields.Immediate11, Role.Immediate),
        "i14" => new(Immediate, Fields.Immediate14, Role.Immediate),
        "i17" => new(Immediate, Fields.Branch17, Role.Immediate),
        "i21" => new(Immediate, Fields.Left21, Role.Immediate),
        "u5" => new(Immediate, Fields.Register11, Role.Immediate),
        "u26" => new(Immediate, new((6, 31))),
        "break5" => new(Immediate, Fields.Register27),
        "break13" => new(Immediate, new((6, 18))),
        "target12" => new(BranchTarget, Fields.Branch12, Role.Displacement),
        "target17" => new(BranchTarget, Fields.Branch17, Role.Immediate),
        "bit" => new(Immediate, Fields.Register6, Role.Position),
        "p" => new(Number, new((22, 26)), Role.Position),
        "cp" => new(Number, new((22, 26)) { Scale = -1, Bias = 31 }, Role.Position),
        "len" => new(Number, new((27, 31)) { Scale = -1, Bias = 32 }, Role.Length),

        // Floating-point registers: whole ones, halves, and the halves of fr16 to fr31 that FMPYADD reaches.
        "f1" => Whole(6, Role.A),
        "f2" => Whole(11, Role.B),
        "ft" => Whole(27, Role.T),
        "fa" => Whole(21, Role.Addend),
        "fs" => Whole(16, Role.Sum),
        "h1" => new(FloatRegister, new((6, 10), (24, 24)), Role.A),
        "h2" => new(FloatRegister, new((11, 15), (19, 19)), Role.B),
        "ht" => new(FloatRegister, new((27, 31), (25, 25)), Role.T),
        "u1" => UpperHalf(6, Role.A),
        "u2" => UpperHalf(11, Role.B),
        "ut" => UpperHalf(27, Role.T),
        "ua" => UpperHalf(21, Role.Addend),
        "us" => UpperHalf(16, Role.Sum),
        _ => throw new ArgumentException($"No operand is called {name}.", nameof(name)),
    };

    private static Operand Whole(int first, Role role) =>
        new(FloatRegister, new((first, first + 4)) { Scale = 2 }, role);

    private static Operand UpperHalf(int first, Role role) =>
        new(FloatRegister, new((first + 1, first + 4), (first, first)) { Bias = 32 }, role);
}
