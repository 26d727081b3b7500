using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Backend.Optimization;

/// <summary>Spells 64-bit logic, shifts, products and comparisons in words. Sums and quotients stay whole.</summary>
internal sealed class WideLowering(Simplifier s)
{
    public Value? Rewrite(Value value) => value.Op switch
    {
        Op.And or Op.Or or Op.Xor => Pair(
            s.Make(value.Op, High(value[0]), High(value[1])),
            s.Make(value.Op, Low(value[0]), Low(value[1]))),
        Op.ShiftLeft or Op.ShiftRight or Op.ShiftRightUnsigned => Shift(value.Op, value[0], value[1]),
        Op.Multiply => Multiply(value[0], value[1]),
        Op.Compare => Compare(value.Condition, value[0], value[1]),
        _ => null,
    };

    private Value Multiply(Value x, Value y)
    {
        var product = Lowering.WideProduct(s, Low(x), Low(y));
        var cross = s.Make(Op.Add, s.Make(Op.Multiply, High(x), Low(y)), s.Make(Op.Multiply, Low(x), High(y)));
        return Pair(s.Make(Op.Add, High(product), cross), Low(product));
    }

    // Word shifts take their count modulo 32. Bit 5 of the count then decides whether the words change places.
    private Value Shift(Op op, Value x, Value count)
    {
        bool isLeft = op == Op.ShiftLeft;
        var (leading, trailing) = isLeft ? (High(x), Low(x)) : (Low(x), High(x));
        var (forward, backward) = isLeft ? (op, Op.ShiftRightUnsigned) : (Op.ShiftRightUnsigned, Op.ShiftLeft);
        var crossing = count.IsConstant && count.Constant % 32 == 0
            ? s.Int(0)
            : s.Make(backward, s.Make(backward, trailing, 1), s.Make(Op.Xor, count, -1));
        var near = s.Make(Op.Or, s.Make(forward, leading, count), crossing);
        var far = s.Make(op, trailing, count);
        var filler = op == Op.ShiftRight ? s.Make(op, trailing, 31) : s.Int(0);

        var isLong = s.Make(Op.ShiftRight, s.Make(Op.ShiftLeft, count, 26), 31);
        (leading, trailing) = (Choose(isLong, far, near), Choose(isLong, filler, far));
        return isLeft ? Pair(leading, trailing) : Pair(trailing, leading);
    }

    private Value Choose(Value mask, Value ifSet, Value ifClear) =>
        s.Make(Op.Or, s.Make(Op.And, ifSet, mask), s.Make(Op.And, ifClear, s.Make(Op.Xor, mask, -1)));

    private Value Compare(Condition condition, Value x, Value y)
    {
        if (condition is Condition.Equal or Condition.NotEqual)
        {
            var difference = s.Make(Op.Or, s.Make(Op.Xor, High(x), High(y)), s.Make(Op.Xor, Low(x), Low(y)));
            return s.Compare(condition, difference, s.Int(0));
        }

        if (condition is Condition.Less or Condition.GreaterOrEqual && Low(y) == s.Int(0))
        {
            return s.Compare(condition, High(x), High(y));
        }

        var byHigh = s.Compare(condition, High(x), High(y));
        var byLow = s.Compare(condition.Unsigned(), Low(x), Low(y));
        var isTied = s.Compare(Condition.Equal, High(x), High(y));
        return s.Make(Op.Xor, byHigh, s.Make(Op.And, isTied, s.Make(Op.Xor, byHigh, byLow)));
    }

    private Value High(Value x) => s.Unary(Op.High, IrType.I32, x);

    private Value Low(Value x) => s.Unary(Op.Low, IrType.I32, x);

    private Value Pair(Value high, Value low) => s.Emit(new Value(Op.Pair, IrType.I64, high, low));
}
