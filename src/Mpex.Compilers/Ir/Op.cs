namespace Mpex.Compilers.Ir;

/// <summary>
/// The operations of the intermediate form. Integer arithmetic wraps unless it is Checked. The order matters: passes
/// test for ranges of these.
/// </summary>
internal enum Op : byte
{
    // No operands.
    Constant,
    SlotAddress,
    SymbolAddress,
    Parameter,
    ArgumentAddress,
    ResultAddress,
    StaticLink,

    // Two operands of one type: any type.
    Add,
    Subtract,
    Multiply,
    Divide,

    // Two operands of one type: integers. A remainder has the sign of the dividend.
    DivideUnsigned,
    Remainder,
    RemainderUnsigned,
    And,
    Or,
    Xor,

    // An integer, and an I32 count below its width.
    ShiftLeft,
    ShiftRight,
    ShiftRightUnsigned,

    // Two I32 operands; signed overflow traps.
    AddChecked,
    SubtractChecked,
    MultiplyChecked,
    DivideChecked,

    // One operand. Not complements an integer's bits; Absolute and SquareRoot take reals.
    Negate,
    Not,
    Absolute,
    SquareRoot,

    /// <summary>Between any two value types; integers count as signed, and reals are truncated.</summary>
    Convert,

    /// <summary>An I32 cut to the 8 or 16 bits of <see cref="Value.Memory"/> and widened again.</summary>
    Narrow,

    /// <summary>The same bits as another type of the same size.</summary>
    Reinterpret,

    /// <summary>An I64 from its high and low words.</summary>
    Pair,
    High,
    Low,

    /// <summary>The space id that a short pointer refers to.</summary>
    SpaceOf,
    Compare,
    Load,
    Store,

    /// <summary>Operands: target, source, byte count. The constant is the alignment of both.</summary>
    Copy,

    /// <summary>Operands: target, byte value, byte count. The constant is the target's alignment.</summary>
    Fill,
    Allocate,
    Call,
    SaveContext,

    // These end a block.
    Jump,
    Branch,
    Switch,
    Return,
    ResumeContext,
    Unreachable,

    // Only the back end makes these.
    Phi,

    /// <summary>The 64-bit product of two unsigned words, all held in floating registers.</summary>
    MultiplyWide,
}
