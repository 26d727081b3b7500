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

    /// <summary>Kept by the back end.</summary>
    public Block? Block { get; set; }

    /// <summary>A constant or a fixed address, which needs no instruction and so belongs to no block.</summary>
    public bool IsFixed => Op <= Op.SymbolAddress;

    public bool IsAddress => Op is Op.SlotAddress or Op.SymbolAddress;

    /// <summary>The caller supplies it.</summary>
    public bool ArrivesWithCall => Op is Op.Parameter or Op.ResultAddress or Op.StaticLink;

    /// <summary>It must run even if nothing uses its value.</summary>
    public bool HasEffect =>
        IsVolatile || Op is (>= Op.Store and <= Op.Unreachable) or (>= Op.AddChecked and <= Op.DivideChecked);

    public bool IsConstant => Op == Op.Constant;

    public double Real => BitConverter.Int64BitsToDouble(Constant);

    public Value this[int index] => Operands[index];

    /// <summary>The value that stands for this one now.</summary>
    public Value Resolve()
    {
        var last = this;
        while (last.Replacement is { } next)
        {
            last = next;
        }

        if (last != this)
        {
            Replacement = last;
        }

        return last;
    }

    public void ResolveOperands()
    {
        for (int i = 0; i < Operands.Length; i++)
        {
            Operands[i] = Operands[i].Resolve();
        }
    }

    public static Value Integer(IrType type, long value) =>
        new(Op.Constant, type) { Constant = type == IrType.I32 ? (int)value : value };

    public static Value Floating(IrType type, double value) =>
        new(Op.Constant, type) { Constant = BitConverter.DoubleToInt64Bits(type == IrType.F32 ? (float)value : value) };
}
