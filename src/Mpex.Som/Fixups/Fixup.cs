using System.Runtime.InteropServices;

namespace Mpex.Som;

public enum FixupKind : byte
{
    // These patch the word at their offset.

    /// <summary>R_RELOCATION: the word points into its own subspace.</summary>
    Relocation,
    DataOneSymbol,
    DataPlabel,
    SpaceReference,
    PcRelativeCall,
    AbsoluteCall,
    DpRelative,

    /// <summary>R_DATA_GPREL: a data word holds the symbol's offset from DP.</summary>
    DataDpRelative,
    CodeOneSymbol,
    MillicodeRelative,
    CodePlabel,
    Breakpoint,
    DataExpression,
    CodeExpression,

    // These mark the place at their offset.

    /// <summary>The operand is the bits of an <see cref="UnwindDescriptor"/>.</summary>
    Entry,

    /// <summary>As <see cref="Entry"/>, but the frame size comes from the expression stack.</summary>
    EntryWithComputedFrame,
    AlternateEntry,
    Exit,
    BeginTry,

    /// <summary>The operand is the distance in bytes to the recover code.</summary>
    EndTry,
    BeginBranchTable,
    EndBranchTable,

    /// <summary>The operand is the statement number: for mpex's compilers, the source line.</summary>
    Statement,
    SecondaryStatement,
    Translated,
    AuxiliaryUnwind,
    LineTable,
    LineTableEscape,
    Comment,

    // These work on the expression stack.

    /// <summary>The operand is the constant.</summary>
    PushConstant,
    PushSymbol,

    /// <summary>The operand is 1 when the procedure needs a static link.</summary>
    PushPlabel,
    PushProcedure,
    PushCurrentAddress,

    /// <summary>The operand is a <see cref="StackOperator"/>; a shift adds its count, or 0 to pop the count.</summary>
    Operator,
}

/// <summary>A is the top of the stack and B is under it; the result is B op A.</summary>
public enum StackOperator
{
    Maximum = 0x41,
    Minimum = 0x42,
    Add = 0x43,
    Subtract = 0x44,
    Multiply = 0x45,
    Divide = 0x46,
    Remainder = 0x47,
    And = 0x48,
    Or = 0x49,
    Xor = 0x4A,
    Not = 0x4B,
    ShiftLeft = 0x60,
    ShiftRightArithmetic = 0x80,
    ShiftRightLogical = 0xA0,
}

public enum FieldSelector : byte
{
    /// <summary>Whichever the instruction implies.</summary>
    Default,
    Full,
    Left,
    Right,
}

/// <summary>How L' and R' split a value.</summary>
public enum RoundingMode : byte
{
    /// <summary>L' and R'.</summary>
    Down,

    /// <summary>LS' and RS'.</summary>
    Nearest,

    /// <summary>LD' and RD'.</summary>
    Up,

    /// <summary>LR' and RR': only the constant is rounded.</summary>
    Constant,
}

/// <summary>An instruction's role in a three-instruction data reference.</summary>
[Flags]
public enum SequenceRoles : byte
{
    None = 0,

    /// <summary>R_N0SEL: the first of the three.</summary>
    First = 1,

    /// <summary>R_N1SEL: the displacement is zero unless the linker needs it.</summary>
    ZeroDisplacement = 2,
}

/// <summary>
/// One request of a subspace's fixup stream, with the stream's state (position, rounding mode, pending selector and
/// override) already folded in, so that each fixup stands alone.
/// </summary>
/// <param name="Offset">From the start of the subspace.</param>
/// <param name="Symbol">An index into the module's symbols, or <see cref="NoSymbol"/>.</param>
[StructLayout(LayoutKind.Auto)]
public readonly record struct Fixup(int Offset, FixupKind Kind, int Symbol = Fixup.NoSymbol)
{
    public const int NoSymbol = -1;

    /// <summary>R_DATA_OVERRIDE: replaces the constant that the patched word holds.</summary>
    public int? Constant { get; init; }

    public FieldSelector Selector { get; init; }

    public RoundingMode Mode { get; init; }

    public SequenceRoles Sequence { get; init; }

    /// <summary>Where a call has put its arguments, and expects its result.</summary>
    public ArgumentLocations Arguments { get; init; }

    /// <summary>See each kind.</summary>
    public long Operand { get; init; }

    public bool PatchesWord => Kind <= FixupKind.CodeExpression;
}
