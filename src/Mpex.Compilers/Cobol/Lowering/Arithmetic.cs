using System.Numerics;
using System.Runtime.CompilerServices;
using Mpex.Compilers.Cobol.Model;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Cobol.Lowering;

// Exact decimal arithmetic.
//
// Pictures bound every operand, so the compiler knows how large each intermediate result can be. While that fits 32 or
// 64 bits, a number is a scaled integer in registers. Beyond that, and for a quotient that is used further, it is a
// wide decimal of the run-time library, with some 60 digits. A division by zero makes a wide decimal invalid.
internal sealed class Arithmetic(ProcedureContext context) : ProcedurePart(context)
{
    private const int DecimalSize = 48;

    public static BigInteger Ten(int power) => BigInteger.Pow(10, power);

    public Number Constant(long unscaled, int scale = 0) =>
        new(Builder.Constant(TypeFor(BigInteger.Abs(unscaled)), unscaled), scale, BigInteger.Abs(unscaled));

    public static Number OfWord(Value word) => new(word, 0, int.MaxValue);

    public Number Evaluate(Expression expression)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return expression switch
        {
            NumberLiteral literal => Constant(literal.Unscaled, literal.Scale),
            TextLiteral { IsZero: true } => Constant(0),
            NumberValue known => known.Number,
            { IsNumeric: false } => throw expression.Error($"{expression.Description} is not numeric"),
            Operation operation => Apply(operation.Operator, Evaluate(operation.Left), Evaluate(operation.Right)),
            FunctionCall call => Context.Functions.NumberOf(call),
            _ => Numbers.Load((Field)Storage.Fix(expression)),
        };
    }

    /// <summary>The integer part, as a word. One that is too large stays large, so that checks see it.</summary>
    public Value Integer(Expression expression)
    {
        var value = WholePart(expression);
        if (value.Type == IrType.I32)
        {
            return value;
        }

        var word = Builder.Low(value);
        var fits = Builder.Compare(Condition.Equal, Builder.Convert(word, IrType.I64), value);
        var sign = Builder.Binary(Op.ShiftRight, Builder.High(value), 31);
        return Builder.Select(fits, word, Builder.Binary(Op.Xor, sign, int.MaxValue));
    }

    /// <summary>The integer part, in one word or two.</summary>
    public Value WholePart(Expression expression)
    {
        var number = Evaluate(expression);
        var whole = number.IsWide
            ? Narrow(number, 0, CobolLimits.Digits, isRounded: false, onSizeError: null)
            : Reduce(number, 0);
        return whole.Scale < 0 ? Times(whole.Value, IrType.I64, -whole.Scale) : whole.Value;
    }

    public Number Apply(Operator op, Number left, Number right)
    {
        if (!left.IsWide && !right.IsWide && op is Operator.Add or Operator.Subtract)
        {
            int scale = Math.Max(left.Scale, right.Scale);
            var bound = BoundAt(left, scale) + BoundAt(right, scale);
            if (bound <= long.MaxValue && Math.Abs(left.Scale - right.Scale) <= CobolLimits.Digits)
            {
                var type = TypeFor(bound);
                var sum = Builder.Binary(
                    op == Operator.Add ? Op.Add : Op.Subtract,
                    At(left, scale, type),
                    At(right, scale, type));
                return new Number(sum, scale, bound);
            }
        }

        var largest = Nonzero(left.Bound) * Nonzero(right.Bound);
        if (!left.IsWide && !right.IsWide && op == Operator.Multiply && largest <= long.MaxValue)
        {
            var type = TypeFor(largest);
            var product = Builder.Multiply(Builder.Convert(left.Value, type), Builder.Convert(right.Value, type));
            return new Number(product, left.Scale + right.Scale, largest);
        }

        return CallWide(op.ToString().ToUpperInvariant(), Widen(left), Widen(right));
    }

    /// <summary>A quotient of which no more than <paramref name="scale"/> decimal places are wanted.</summary>
    public Number Divide(Number dividend, Number divisor, int scale, Block? onSizeError)
    {
        int dividendScale = Math.Max(dividend.Scale, scale + divisor.Scale);
        var bound = BoundAt(dividend, dividendScale);
        if (dividend.IsWide || divisor.IsWide || bound > long.MaxValue)
        {
            return Apply(Operator.Divide, dividend, divisor);
        }

        Guard(Builder.IsFalse(divisor.Value), onSizeError, "division by zero");
        var type = TypeFor(BigInteger.Max(bound, divisor.Bound));
        var quotient =
            Builder.Binary(Op.Divide, At(dividend, dividendScale, type), Builder.Convert(divisor.Value, type));
        return new Number(quotient, dividendScale - divisor.Scale, bound);
    }

    public Number Truncate(Number number, int scale) =>
        number.IsWide ? CallWide("TRUNCATE", number.Value, Int(scale)) : Reduce(number, scale);

    public Value Compare(Condition condition, Number left, Number right)
    {
        int scale = Math.Max(left.Scale, right.Scale);
        var bound = BigInteger.Max(BoundAt(left, scale), BoundAt(right, scale));
        if (!left.IsWide && !right.IsWide && bound <= long.MaxValue)
        {
            return Builder.Compare(condition, At(left, scale, TypeFor(bound)), At(right, scale, TypeFor(bound)));
        }

        var difference = Widen(Apply(Operator.Subtract, left, right));
        return Builder.Compare(condition, Runtime.Ask("SIGN", [difference, .. Builder.SourceLine()]), 0);
    }

    /// <summary>
    /// The digits that a picture would store. If there are too many, control goes to <paramref name="onSizeError"/>;
    /// without that, the high ones are lost.
    /// </summary>
    public Value Fit(Number number, int scale, int digits, bool isRounded = false, Block? onSizeError = null)
    {
        if (number.IsWide)
        {
            return Narrow(number, scale, digits, isRounded, onSizeError).Value;
        }

        number = isRounded ? Round(number, scale) : Reduce(number, scale);
        int zeros = Math.Min(scale - number.Scale, digits);
        var limit = Ten(digits - zeros);
        var value = number.Bound < limit ? number.Value : Below((long)limit, number.Value, onSizeError);
        return Times(value, TypeFor(Ten(digits)), zeros);
    }

    public Value Widen(Number number) =>
        number.IsWide
            ? number.Value
            : CallWide("WIDEN", Int(number.Scale), Builder.Convert(number.Value, IrType.I64)).Value;

    /// <summary>Calls a routine that puts a wide decimal where its first argument points.</summary>
    public Number CallWide(string routine, params ReadOnlySpan<Argument> arguments)
    {
        var result = Runtime.Scratch(DecimalSize);
        Runtime.Call(routine, [result, .. arguments]);
        return new Number(result, 0, 0) { IsWide = true };
    }

    private Value Below(long limit, Value value, Block? onSizeError)
    {
        var isLarge = Builder.Binary(
            Op.Or,
            Builder.Compare(Condition.GreaterOrEqual, value, limit),
            Builder.Compare(Condition.LessOrEqual, value, -limit));
        if (onSizeError is null)
        {
            return Builder.Choose(isLarge, value.Type, () => Builder.Binary(Op.Remainder, value, limit), () => value);
        }

        Builder.JumpIf(isLarge, onSizeError);
        return value;
    }

    private Number Narrow(Number wide, int scale, int digits, bool isRounded, Block? onSizeError)
    {
        if (onSizeError is null)
        {
            Runtime.Ask("SIGN", [wide.Value, .. Builder.SourceLine()]);
        }

        var result = Runtime.Scratch(8);
        var isLost = Runtime.Ask("NARROW", wide.Value, Int(scale), Int(digits), Flag(isRounded), result);
        if (onSizeError is not null)
        {
            Builder.JumpIf(isLost, onSizeError);
        }

        return new Number(
            Builder.Convert(Builder.Load(IrType.I64, result), TypeFor(Ten(digits))),
            scale,
            Ten(digits) - 1);
    }

    private Number Round(Number number, int scale)
    {
        if (number.Scale <= scale)
        {
            return number;
        }

        var tenths = Reduce(number, scale + 1);
        var bound = BigInteger.Min(tenths.Bound + 5, long.MaxValue);
        var value = Builder.Convert(tenths.Value, TypeFor(bound));
        var isNegative = Builder.Compare(Condition.Less, value, 0);
        var moved = Builder.Choose(isNegative, value.Type, () => Builder.Add(value, -5), () => Builder.Add(value, 5));
        return Reduce(new Number(moved, scale + 1, bound), scale);
    }

    /// <summary>Drops the decimal places beyond a scale.</summary>
    private Number Reduce(Number number, int scale)
    {
        if (number.Scale <= scale)
        {
            return number;
        }

        var divisor = Ten(number.Scale - scale);
        return number.Bound < divisor
            ? Constant(0, scale)
            : new Number(Builder.Binary(Op.Divide, number.Value, (long)divisor), scale, number.Bound / divisor);
    }

    private void Guard(Value isWrong, Block? onSizeError, string message)
    {
        if (onSizeError is null)
        {
            Runtime.FailWhen(isWrong, message);
        }
        else
        {
            Builder.JumpIf(isWrong, onSizeError);
        }
    }

    private Value At(Number number, int scale, IrType type) => Times(number.Value, type, scale - number.Scale);

    private Value Times(Value value, IrType type, int zeros)
    {
        var converted = Builder.Convert(value, type);
        return zeros == 0 ? converted : Builder.Multiply(converted, (long)Ten(Math.Min(zeros, CobolLimits.Digits)));
    }

    private static BigInteger BoundAt(Number number, int scale) => Nonzero(number.Bound) * Ten(scale - number.Scale);

    private static BigInteger Nonzero(BigInteger bound) => BigInteger.Max(bound, 1);

    public static IrType TypeFor(BigInteger bound) => bound <= int.MaxValue ? IrType.I32 : IrType.I64;
}
