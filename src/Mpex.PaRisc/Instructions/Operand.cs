namespace Mpex.PaRisc.Instructions;

public enum OperandKind
{
    /// <summary>Nothing stands before the parentheses, as in <c>ldsid (s,b),t</c>.</summary>
    None,
    GeneralRegister,
    SpaceRegister,
    ControlRegister,

    /// <summary>The value is twice the register's number, plus 1 for its right half.</summary>
    FloatRegister,

    /// <summary>A constant or displacement, which a fixup may supply.</summary>
    Immediate,

    /// <summary>A bit position, a field length or another plain count.</summary>
    Number,

    /// <summary>A code address. The value is its distance from the instruction's address plus 8.</summary>
    BranchTarget,
}

/// <summary>One operand of an instruction: a value, then <c>(space,base)</c> if it has a <see cref="Base"/>.</summary>
public sealed record Operand
{
    internal Operand(OperandKind kind, Field? field, Role role = Role.None)
    {
        Kind = kind;
        Field = field;
        Role = role;
    }

    public OperandKind Kind { get; }

    /// <summary>Where the value goes; null for <see cref="OperandKind.None"/>.</summary>
    public Field? Field { get; }

    /// <summary>The space register in the parentheses, if one is allowed. Left out, it is 0.</summary>
    public Field? Space { get; internal init; }

    /// <summary>The base register in the parentheses.</summary>
    public Field? Base { get; internal init; }

    internal Role Role { get; }

    /// <summary>Fixed text, which only GNU's spelling has.</summary>
    public string Text { get; internal init; } = "";
}
