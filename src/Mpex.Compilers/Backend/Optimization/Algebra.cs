using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Backend.Optimization;

/// <summary>
/// Identities of integer arithmetic. Constants move to the right and outward, so that a[i + 1] and a[i] share
/// their address and differ in a displacement.
/// </summary>
internal sealed class Algebra(Simplifier s)
{
    /// <summary>
    /// The largest constant that moves out of a sum. A base register's own top bits select the space, so the rest of
    /// an address must not stray out of the quadrant.
    /// </summary>
    public const int MaxMovedOffset = 1024;

    /// <summary>Returns a simpler value, or null. It may exchange the operands of the instruction itself.</summary>
    public Value? Rewrite(Value value)
    {
        if (value.Op is < Op.Add or > Op.Compare)
        {
            return null;
        }

        if (value.Operands.Length == 1)
        {
            return RewriteUnary(value, value[0]);
        }

        bool commutes = value.Op is Op.Add or Op.Multiply or Op.And or Op.Or or Op.Xor or Op.Compare
            or Op.AddChecked or Op.MultiplyChecked;
        if (commutes && value[0].IsFixed && !value[1].IsConstant)
        {
            Array.Reverse(value.Operands);
            value.Condition = value.Condition.Swapped();
        }

        if (value[0].Type.IsFloat())
        {
            return null;
        }

        return value[1].IsConstant
            ? WithConstant(value, value[0], value[1].Constant)
            : WithVariable(value, value[0], value[1]);
    }

    private static bool IsWithConstant(Value value, Op op) => value.Op == op && value[1].IsConstant;

    private static bool HasSmallOffset(Value value) =>
        value.Type == IrType.I32 && IsWithConstant(value, Op.Add) && Math.Abs(value[1].Constant) <= MaxMovedOffset;

    // The bits of a word that may be set.
    private static long PossibleBits(Value value) => value switch
    {
        { Op: Op.Compare } => 1,
        { Op: Op.Load, Memory: IrType.U8 } => 0xFF,
        { Op: Op.Load, Memory: IrType.U16 } => 0xFFFF,
        _ when IsWithConstant(value, Op.And) => value[1].Constant,
        { Type: IrType.I32 } when IsWithConstant(value, Op.ShiftRightUnsigned) =>
            (int)(uint.MaxValue >> (int)value[1].Constant),
        _ => -1,
    };

    private Value? RewriteUnary(Value value, Value x) => value.Op switch
    {
        Op.Negate when !x.Type.IsFloat() => s.Make(Op.Subtract, s.Graph.Zero(x.Type), x),
        Op.Not => s.Make(Op.Xor, x, -1),
        Op.High when x.Op == Op.Pair => x[0],
        Op.Low when x.Op == Op.Pair => x[1],
        Op.Reinterpret when x.Op == Op.Reinterpret => x[0],
        Op.Convert when x is { Op: Op.Convert, Type: IrType.F64 } && value.Type == IrType.F32
            && x[0].Type == IrType.F32 => x[0],
        Op.Narrow when value.Memory is IrType.U8 or IrType.U16 =>
            s.Make(Op.And, x, (1 << (8 * value.Memory.Size())) - 1),
        Op.Narrow when x.Op == Op.Narrow && x.Memory.Size() <= value.Memory.Size() => x,
        Op.Narrow when PossibleBits(x) >> ((8 * value.Memory.Size()) - 1) == 0 => x,
        _ => null,
    };

    private Value? WithConstant(Value value, Value x, long c) => value.Op switch
    {
        Op.Add or Op.Or or Op.Xor or Op.AddChecked or Op.SubtractChecked when c == 0 => x,
        Op.Multiply or Op.Divide or Op.DivideUnsigned or Op.MultiplyChecked or Op.DivideChecked when c == 1 => x,
        Op.Multiply or Op.And when c == 0 => value[1],
        Op.Remainder or Op.RemainderUnsigned when c == 1 => s.Graph.Zero(x.Type),
        Op.Subtract => s.Make(Op.Add, x, -c),
        Op.Add => AddConstant(x, c),
        Op.Multiply when long.IsPow2(c) => s.Make(Op.ShiftLeft, x, s.Int(long.Log2(c))),
        Op.Multiply when x.Type == IrType.I32 && IsWithConstant(x, Op.Add) =>
            s.Make(Op.Add, s.Make(Op.Multiply, x[0], c), x[1].Constant * c),
        Op.DivideChecked when c is not (0 or -1) => s.Make(Op.Divide, x, c),
        Op.DivideUnsigned when long.IsPow2(c) => s.Make(Op.ShiftRightUnsigned, x, s.Int(long.Log2(c))),
        Op.RemainderUnsigned when long.IsPow2(c) => s.Make(Op.And, x, c - 1),
        Op.And when (PossibleBits(x) & ~c) == 0 => x,
        Op.And when x.Op == Op.Narrow && c >> (8 * x.Memory.Size()) == 0 => s.Make(Op.And, x[0], c),
        Op.And or Op.Or or Op.Xor or Op.Multiply when IsWithConstant(x, value.Op) =>
            s.Make(value.Op, x[0], s.Make(value.Op, x[1], c)),
        Op.Xor when c == 1 && x.Op == Op.Compare => s.Compare(Condition.Equal, x, s.Int(0)),
        Op.ShiftLeft or Op.ShiftRight or Op.ShiftRightUnsigned => Shift(value.Op, x, c),
        Op.Compare when c == 0 => CompareWithZero(value.Condition, x),
        _ => null,
    };

    private Value? AddConstant(Value x, long c)
    {
        if (x.IsAddress)
        {
            return s.Graph.AddressAt(x, x.Constant + c);
        }

        bool joinsInner = x.Op == Op.Add && (x[1].IsConstant || (x[1].IsAddress && Math.Abs(c) > MaxMovedOffset));
        return joinsInner ? s.Make(Op.Add, x[0], s.Make(Op.Add, x[1], c)) : null;
    }

    private Value? Shift(Op op, Value x, long count)
    {
        int width = 8 * x.Type.Size();
        if (count <= 0 || count >= width)
        {
            return count == 0 ? x : s.Make(op, x, s.Int(count & (width - 1)));
        }

        if (IsWithConstant(x, op) && count + x[1].Constant < width)
        {
            return s.Make(op, x[0], s.Int(count + x[1].Constant));
        }

        return op == Op.ShiftLeft && x.Type == IrType.I32 && IsWithConstant(x, Op.Add)
            ? s.Make(Op.Add, s.Make(op, x[0], count), x[1].Constant << (int)count)
            : null;
    }

    private Value? CompareWithZero(Condition condition, Value x) => condition switch
    {
        Condition.LessUnsigned => s.Int(0),
        Condition.GreaterOrEqualUnsigned => s.Int(1),
        Condition.NotEqual when x.Type == IrType.I32 && PossibleBits(x) == 1 => x,
        Condition.Equal when x.Op == Op.Compare && !x[0].Type.IsFloat() => s.Compare(x.Condition.Negated(), x[0], x[1]),
        Condition.Equal or Condition.NotEqual when x.Op == Op.Narrow
            && PossibleBits(x[0]) >> (8 * x.Memory.Size()) == 0 =>
            s.Compare(condition, x[0], s.Int(0)),
        _ => null,
    };

    private Value? WithVariable(Value value, Value x, Value y) => value.Op switch
    {
        Op.Subtract or Op.Xor when x == y => s.Graph.Zero(x.Type),
        Op.And or Op.Or when x == y => x,
        Op.Subtract when x.IsAddress && y.IsAddress && x.Detail == y.Detail => s.Int(x.Constant - y.Constant),
        Op.Add when HasSmallOffset(x) => s.Make(Op.Add, s.Make(Op.Add, x[0], y), x[1]),
        Op.Add when HasSmallOffset(y) => s.Make(Op.Add, s.Make(Op.Add, x, y[0]), y[1]),
        Op.Add when y.IsAddress && IsWithConstant(x, Op.Add) => s.Make(Op.Add, x[0], s.Make(Op.Add, y, x[1])),
        Op.Pair when x.Op == Op.High && y.Op == Op.Low && x[0] == y[0] => x[0],
        _ => null,
    };
}
