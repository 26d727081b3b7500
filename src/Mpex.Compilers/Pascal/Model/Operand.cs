using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Pascal.Model;

/// <summary>What an expression gave.</summary>
internal abstract record Operand(PascalType Type);

/// <summary>A value known at compile time. A real keeps all its digits until it is used.</summary>
internal sealed record Constant(PascalType Type, long Ordinal = 0, double Real = 0) : Operand(Type)
{
    /// <summary>The characters of a quoted string, or the image of a structure.</summary>
    public byte[] Bytes { get; init; } = [];

    public bool IsQuoted => Type == StandardTypes.AnyString || Type.Is(StandardTypes.Char);

    /// <summary>The characters of a quoted string or of a character.</summary>
    public byte[] Text => Type is OrdinalType ? [(byte)Ordinal] : Bytes;

    /// <summary>The value of a whole or real number.</summary>
    public double Number => Type is RealType ? Real : Ordinal;
}

/// <summary>A scalar that was computed.</summary>
internal sealed record Computed(PascalType Type, Value Value) : Operand(Type);

/// <summary>A variable, a part of one, or a structure that was computed.</summary>
internal sealed record Place(PascalType Type, Value Address) : Operand(Type)
{
    public bool IsVariable { get; init; } = true;

    /// <summary>Set when it is only some bits of the unit at the address, so far from the unit's left end.</summary>
    public (BitField Field, Value Position)? Bits { get; init; }

    /// <summary>Set when it is an entire variable.</summary>
    public Variable? Entire { get; init; }
}

/// <summary>Characters of any origin, with a bound on how many there can be.</summary>
internal sealed record Characters(Value Address, Value Length, int Capacity) : Operand(StandardTypes.AnyString);
