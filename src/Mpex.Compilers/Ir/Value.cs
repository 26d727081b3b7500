using Mpex.Compilers.Common;

namespace Mpex.Compilers.Ir;

/// <summary>An instruction, and the value that it computes. Front ends get these from a builder.</summary>
internal sealed class Value(Op op, IrType type, params Value[] operands)
{
    public Op Op { get; set; } = op;

    public IrType Type { get; set; } = type;

    public Value[] Operands { get; set; } = operands;

    /// <summary>
    /// A constant (an I32 sign-extended, a real as the bits of a double), an offset from an address,
    /// an alignment, or the index of an argument word.
    /// </summary>
    public long Constant { get; set; }

    /// <summary>The type in memory of a load or store, or the width of a narrowing.</summary>
    public IrType Memory { get; set; }

    public Condition Condition { get; set; }

    public bool IsVolatile { get; set; }

    /// <summary>The <see cref="Slot"/>, <see cref="Symbol"/>, <see cref="CallSite"/> or switch cases.</summary>
    public object? Detail { get; set; }

    public SourcePosition Position { get; set; }

    /// <summary>A dense number, which the back end assigns to index its tables.</summary>
    public int Id { get; set; }

    /// <summary>Set by the back end when another value takes over this one's uses.</summary>
    public Value? Replacement { get; set; }

    public bool IsConstant => Op == Op.Constant;

    public double Real => BitConverter.Int64BitsToDouble(Constant);

    public Value this[int index] => Operands[index];

    public static Value Integer(IrType type, long value) =>
        new(Op.Constant, type) { Constant = type == IrType.I32 ? (int)value : value };

    public static Value Floating(IrType type, double value) =>
        new(Op.Constant, type) { Constant = BitConverter.DoubleToInt64Bits(type == IrType.F32 ? (float)value : value) };
}
