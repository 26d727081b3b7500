using System.Numerics;
using Mpex.Compilers.Cobol.Model;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Cobol.Lowering;

/// <summary>Characters in memory. A repeated text is a figurative constant's pattern.</summary>
internal sealed record Text(Value Address, Value Length, bool IsRepeated = false);

/// <summary>Storage whose address has been worked out. It has no item after a reference modifier.</summary>
internal sealed record Field(Reference Source, Text Text, int Alignment) : Expression(Source.Position)
{
    public DataItem? Item => Source.Start is null ? Source.Item : null;

    public Value Address => Text.Address;

    public Value Length => Text.Length;

    public override Category Category => Source.Category;

    public override string Description => Source.Description;
}

/// <summary>Characters that a statement has found or made.</summary>
internal sealed record TextValue(Expression Origin, Text Text) : Expression(Origin.Position)
{
    public override Category Category => Category.Alphanumeric;
}

/// <summary>
/// A value times ten to the power <paramref name="Scale"/>, whose magnitude is at most <paramref name="Bound"/>.
/// </summary>
internal sealed record Number(Value Value, int Scale, BigInteger Bound)
{
    /// <summary>The value is the address of a struct decimal, and the scale and bound mean nothing.</summary>
    public bool IsWide { get; init; }
}

/// <summary>A number that a statement has worked out.</summary>
internal sealed record NumberValue(Expression Origin, Number Number) : Expression(Origin.Position)
{
    public override Category Category => Category.Numeric;
}
