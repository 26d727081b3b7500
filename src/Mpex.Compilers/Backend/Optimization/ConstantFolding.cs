using Mpex.Compilers.Backend.Flow;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Backend.Optimization;

/// <summary>
/// Computes operations on constants. Whatever would trap, overflow a real or give a NaN is left to run.
/// </summary>
internal static class ConstantFolding
{
    public static Value? Fold(FlowGraph graph, Value value)
    {
        if (value.Op is < Op.Add or > Op.Compare || !value[0].IsConstant || !value.Operands[^1].IsConstant)
        {
            return null;
        }

        var (left, right) = (value[0], value.Operands[^1]);
        if (value.Op == Op.Compare)
        {
            return graph.Integer(IrType.I32, Holds(value.Condition, left, right) ? 1 : 0);
        }

        if (value.Type.IsFloat())
        {
            double real = left.Type.IsFloat()
                ? RealResult(value.Op, left.Real, right.Real)
                : ToReal(value, left.Constant);
            bool isFinite = value.Type == IrType.F32 ? float.IsFinite((float)real) : double.IsFinite(real);
            return isFinite ? graph.Real(value.Type, real) : null;
        }

        long? result = left.Type.IsFloat()
            ? ToInteger(value, left)
            : IntegerResult(value, left.Constant, right.Constant);
        return result is { } known ? graph.Integer(value.Type, known) : null;
    }

    private static long? IntegerResult(Value value, long a, long b)
    {
        bool isWord = value.Type == IrType.I32;
        var (ua, ub) = isWord ? ((uint)a, (uint)b) : ((ulong)a, (ulong)b);
        int count = (int)b & (isWord ? 31 : 63);
        return value.Op switch
        {
            Op.Add => a + b,
            Op.Subtract => a - b,
            Op.Multiply => a * b,
            Op.Divide when b != 0 => b == -1 ? -a : a / b,
            Op.Remainder when b != 0 => b == -1 ? 0 : a % b,
            Op.DivideUnsigned when b != 0 => (long)(ua / ub),
            Op.RemainderUnsigned when b != 0 => (long)(ua % ub),
            Op.And => a & b,
            Op.Or => a | b,
            Op.Xor => a ^ b,
            Op.ShiftLeft => a << count,
            Op.ShiftRight => a >> count,
            Op.ShiftRightUnsigned => (long)(ua >> count),
            Op.AddChecked => IfWord(a + b),
            Op.SubtractChecked => IfWord(a - b),
            Op.MultiplyChecked => IfWord(a * b),
            Op.DivideChecked when b != 0 => IfWord(a / b),
            Op.Negate => -a,
            Op.Not => ~a,
            Op.Narrow => value.Memory switch
            {
                IrType.I8 => (sbyte)a,
                IrType.U8 => (byte)a,
                IrType.I16 => (short)a,
                _ => (ushort)a,
            },
            Op.Pair => (a << 32) | (uint)b,
            Op.High => a >> 32,
            Op.Low => a,
            Op.SpaceOf when a == 0 => 0,
            _ => null,
        };
    }

    private static long? IfWord(long result) => result == (int)result ? result : null;

    private static double RealResult(Op op, double a, double b) => op switch
    {
        Op.Add => a + b,
        Op.Subtract => a - b,
        Op.Multiply => a * b,
        Op.Divide => a / b,
        Op.Negate => -a,
        Op.Absolute => Math.Abs(a),
        Op.SquareRoot => Math.Sqrt(a),
        _ => a,
    };

    private static double ToReal(Value conversion, long operand) => (conversion.Op, conversion.Type) switch
    {
        (Op.Reinterpret, IrType.F32) => BitConverter.Int32BitsToSingle((int)operand),
        (Op.Reinterpret, _) => BitConverter.Int64BitsToDouble(operand),
        (_, IrType.F32) => (float)operand,
        _ => (double)operand,
    };

    private static long? ToInteger(Value conversion, Value operand) => (conversion.Op, conversion.Type) switch
    {
        (Op.Reinterpret, IrType.I32) => BitConverter.SingleToInt32Bits((float)operand.Real),
        (Op.Reinterpret, _) => operand.Constant,
        (_, var type) => Math.Abs(operand.Real) < Math.ScaleB(1, (8 * type.Size()) - 1) ? (long)operand.Real : null,
    };

    private static bool Holds(Condition condition, Value left, Value right)
    {
        int order;
        if (!left.Type.IsFloat())
        {
            // Sign extension keeps the unsigned order of words.
            order = condition.IsUnsigned()
                ? ((ulong)left.Constant).CompareTo((ulong)right.Constant)
                : left.Constant.CompareTo(right.Constant);
        }
        else if (double.IsNaN(left.Real) || double.IsNaN(right.Real))
        {
            return condition == Condition.NotEqual;
        }
        else
        {
            order = left.Real.CompareTo(right.Real);
        }

        return condition.Unsigned() switch
        {
            Condition.Equal => order == 0,
            Condition.NotEqual => order != 0,
            Condition.LessUnsigned => order < 0,
            Condition.LessOrEqualUnsigned => order <= 0,
            Condition.GreaterUnsigned => order > 0,
            _ => order >= 0,
        };
    }
}
