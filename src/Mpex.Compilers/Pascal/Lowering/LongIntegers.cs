using Mpex.Compilers.Ir;
using Mpex.Compilers.Pascal.Model;

namespace Mpex.Compilers.Pascal.Lowering;

/// <summary>LONGINT: arithmetic in 64 bits, and the way back to INTEGER.</summary>
internal static class LongIntegers
{
    private const string Overflow = "LONGINT OVERFLOW";

    public static Value Widen(this Body body, Operand whole) => body.Builder.Convert(body.ValueOf(whole), IrType.I64);

    /// <summary>A LONGINT as an INTEGER, which it must fit. Any other operand stays as it is.</summary>
    public static Operand Narrow(this Body body, Operand operand)
    {
        if (operand.Type is not LongIntType)
        {
            return operand;
        }

        var (b, value) = (body.Builder, body.ValueOf(operand));
        var narrowed = b.Low(value);
        body.FailIf(b.Compare(Condition.NotEqual, b.Convert(narrowed, IrType.I64), value), "TOO LARGE FOR AN INTEGER");
        return new Computed(StandardTypes.Integer, narrowed);
    }

    /// <summary>The processor traps no overflow in 64 bits, so the signs are looked at.</summary>
    public static Value CheckedLongResult(this Body body, Op op, Value x, Value y)
    {
        var b = body.Builder;
        if (op == Op.Multiply)
        {
            return body.Runtime("P_LONG_PRODUCT", IrType.I64, x, y);
        }

        var result = b.Binary(op, x, y);
        if (op != Op.Divide)
        {
            var other = b.Binary(Op.Xor, y, op == Op.Add ? result : x);
            var signs = b.Binary(Op.And, b.Binary(Op.Xor, x, result), other);
            b.FailIf(b.Compare(Condition.Less, signs, 0), b.Module.Code("P_FAIL"), body.Builder.Terminated(Overflow));
        }

        return result;
    }
}
