using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Backend.Optimization;

/// <summary>
/// Folds offsets into loads and stores, reuses what memory is known to hold, and unrolls small block moves.
/// </summary>
internal sealed class MemoryRules(Simplifier s)
{
    private const int MaxUnrolledMoves = 8;

    /// <summary>A little less than the reach of a load's 14-bit displacement.</summary>
    private const int MaxFoldedOffset = 8000;

    /// <summary>
    /// Returns a value that does the instruction's work, or null. It may improve the instruction itself.
    /// </summary>
    public Value? Rewrite(Value value, KnownMemory memory)
    {
        switch (value.Op)
        {
            case Op.Load:
                FoldOffset(value);
                return RewriteLoad(value, memory);
            case Op.Store:
                FoldOffset(value);
                value.Operands[1] = WithoutNarrowing(value[1], value.Memory);
                return null;
            case Op.Copy or Op.Fill when value[2].IsConstant:
                return Unroll(value, (int)value[2].Constant);
            default:
                return null;
        }
    }

    private static Value WithoutNarrowing(Value stored, IrType type)
    {
        long mask = (1L << (8 * type.Size())) - 1;
        bool keepsStoredBits = type.IsNarrow() && stored.Op switch
        {
            Op.Narrow => stored.Memory.Size() >= type.Size(),
            Op.And => stored[1].IsConstant && (stored[1].Constant & mask) == mask,
            _ => false,
        };
        return keepsStoredBits ? stored[0] : stored;
    }

    private static IrType UnsignedOfSize(int size) => size switch
    {
        1 => IrType.U8,
        2 => IrType.U16,
        _ => IrType.I32,
    };

    private void FoldOffset(Value access)
    {
        var address = access[0];
        if (address.IsAddress)
        {
            access.Constant = (int)(access.Constant + address.Constant);
            access.Operands[0] = s.Graph.AddressAt(address, 0);
        }
        else if (address is { Op: Op.Add, Type: IrType.I32 } && address[1].IsConstant)
        {
            // A sum may be a negative index away from its array; anything else is a pointer by itself.
            long limit = address[0].Op is Op.Add or Op.Subtract ? Algebra.MaxMovedOffset : MaxFoldedOffset;
            if (Math.Abs(address[1].Constant) <= limit)
            {
                access.Constant += address[1].Constant;
                access.Operands[0] = address[0];
            }
        }
    }

    private Value? RewriteLoad(Value load, KnownMemory memory)
    {
        // The machine's loads do not extend the sign.
        if (load.Memory is IrType.I8 or IrType.I16)
        {
            var bits = s.Emit(new Value(Op.Load, IrType.I32, load[0])
            {
                Memory = UnsignedOfSize(load.Memory.Size()),
                Constant = load.Constant,
                IsVolatile = load.IsVolatile,
            });
            return s.Emit(new Value(Op.Narrow, IrType.I32, bits) { Memory = load.Memory });
        }

        var known = memory.Find(load);
        return known is not null && load.Memory.IsNarrow()
            ? s.Emit(new Value(Op.Narrow, IrType.I32, known) { Memory = load.Memory })
            : known;
    }

    private Value? Unroll(Value move, int size)
    {
        int unit = (int)Math.Clamp(move.Constant, 1, 4);
        int offset = 0;
        if (size / unit > MaxUnrolledMoves)
        {
            if (unit < 4 || size % 4 == 0)
            {
                return null;
            }

            offset = size & ~3;
            s.Emit(new Value(move.Op, IrType.Void, move[0], move[1], s.Int(offset)) { Constant = unit });
        }

        var pattern = move.Op == Op.Fill && unit > 1
            ? s.Make(Op.Multiply, s.Make(Op.And, move[1], 0xFF), 0x01010101)
            : move[1];
        for (; offset < size; offset += unit)
        {
            unit = Math.Min(unit, 1 << int.Log2(size - offset));
            var type = UnsignedOfSize(unit);
            var piece = move.Op == Op.Fill
                ? pattern
                : s.Emit(new Value(Op.Load, IrType.I32, move[1]) { Memory = type, Constant = offset });
            s.Emit(new Value(Op.Store, IrType.Void, move[0], piece) { Memory = type, Constant = offset });
        }

        return move[0];
    }
}
