using System.Numerics;
using Mpex.Compilers.Cobol.Model;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Cobol.Lowering;

/// <summary>The intrinsic functions, and the clock.</summary>
internal sealed class Functions(ProcedureContext context) : ProcedurePart(context)
{
    private const int LongestClockText = 24;

    /// <summary>The number that characters spell, with any sign and decimal point among them.</summary>
    public Number Parse(Text text) =>
        Arithmetic.CallWide("PARSE", text.Address, text.Length, Int(Program.DecimalPoint));

    public Text Read(ClockFormat format)
    {
        var address = Runtime.Scratch(LongestClockText);
        return new Text(address, Runtime.Ask("CLOCK", address, Int((int)format)));
    }

    public Number NumberOf(FunctionCall call)
    {
        var first = call.Arguments[0];
        switch (call.Name)
        {
            case "LENGTH":
                return Arithmetic.OfWord(Moves.BytesOf(first).Length);
            case "ORD":
                return Arithmetic.OfWord(Builder.Add(Builder.Load(IrType.U8, Moves.BytesOf(first).Address), 1));
            case "NUMVAL" or "NUMVAL-C":
                return Parse(Moves.BytesOf(first));
        }

        var numbers = call.Arguments.Select(Arithmetic.Evaluate).ToList();
        return call.Name switch
        {
            "ABS" => Larger(
                Condition.Greater,
                numbers[0],
                Arithmetic.Apply(Operator.Subtract, Arithmetic.Constant(0), numbers[0])),
            "INTEGER" => Floor(numbers[0]),
            "INTEGER-PART" => Arithmetic.Truncate(numbers[0], 0),
            "SQRT" => Arithmetic.Apply(Operator.Power, numbers[0], Arithmetic.Constant(5, 1)),
            "MOD" or "REM" => Remainder(numbers[0], numbers[1], isFloored: call.Name == "MOD"),
            "MAX" => numbers.Aggregate((a, b) => Larger(Condition.Greater, a, b)),
            "MIN" => numbers.Aggregate((a, b) => Larger(Condition.Less, a, b)),
            "SUM" => Sum(numbers),
            _ => Arithmetic.Apply(Operator.Divide, Sum(numbers), Arithmetic.Constant(numbers.Count)),
        };
    }

    public Text TextOf(FunctionCall call)
    {
        var text = call.Name switch
        {
            "CURRENT-DATE" => Read(ClockFormat.Timestamp),
            "CHAR" => Character(Arithmetic.Integer(call.Arguments[0])),
            _ => Transformed(call),
        };
        return call.Start is null ? text : Storage.Part(text, call, call.Start, call.Length);
    }

    private Text Character(Value ordinal)
    {
        var address = Runtime.Scratch(1);
        Builder.Store(IrType.U8, address, Builder.Add(ordinal, -1));
        return new Text(address, Int(1));
    }

    private Text Transformed(FunctionCall call)
    {
        var source = Moves.BytesOf(call.Arguments[0]);
        var result = new Text(Runtime.Scratch(LargestSize(call)), source.Length);
        Runtime.Call(call.Name.Replace('-', '_'), result.Address, source.Address, source.Length);
        return result;
    }

    public static int LargestSize(Expression operand) => operand switch
    {
        Reference { Item.Size: > CobolLimits.StackRecordSize } =>
            throw operand.Error($"{operand.Description} is too large to be copied here"),
        Reference reference => reference.Item.Size,
        TextLiteral literal => literal.Bytes.Length,
        FunctionCall { Arguments: [var argument] } => LargestSize(argument),
        _ => LongestClockText,
    };

    private Number Sum(List<Number> numbers) => numbers.Aggregate((a, b) => Arithmetic.Apply(Operator.Add, a, b));

    private Number Larger(Condition condition, Number one, Number other)
    {
        var chosen =
            Builder.Select(Arithmetic.Compare(condition, one, other), Arithmetic.Widen(one), Arithmetic.Widen(other));
        return new Number(chosen, 0, 0) { IsWide = true };
    }

    private Number Floor(Number number)
    {
        var truncated = Arithmetic.Truncate(number, 0);
        return Arithmetic.Apply(
            Operator.Subtract,
            truncated,
            new Number(Arithmetic.Compare(Condition.Greater, truncated, number), 0, 1));
    }

    private Number Remainder(Number dividend, Number divisor, bool isFloored)
    {
        var rest = dividend is { IsWide: false, Scale: 0 } && divisor is { IsWide: false, Scale: 0 }
            ? IntegerRemainder(dividend, divisor)
            : Arithmetic.Apply(
                Operator.Subtract,
                dividend,
                Arithmetic.Apply(
                    Operator.Multiply,
                    divisor,
                    Arithmetic.Truncate(Arithmetic.Divide(dividend, divisor, 0, null), 0)));
        if (!isFloored)
        {
            return rest;
        }

        // MOD has the sign of the divisor.
        var zero = Arithmetic.Constant(0);
        var signsDiffer = Builder.Select(
            Arithmetic.Compare(Condition.Less, divisor, zero),
            Arithmetic.Compare(Condition.Greater, rest, zero),
            Arithmetic.Compare(Condition.Less, rest, zero));
        return Arithmetic.Apply(
            Operator.Add,
            rest,
            Arithmetic.Apply(Operator.Multiply, divisor, new Number(signsDiffer, 0, 1)));
    }

    private Number IntegerRemainder(Number dividend, Number divisor)
    {
        Runtime.FailWhen(Builder.IsFalse(divisor.Value), "division by zero");
        var type = Arithmetic.TypeFor(BigInteger.Max(dividend.Bound, divisor.Bound));
        var (x, y) = (Builder.Convert(dividend.Value, type), Builder.Convert(divisor.Value, type));
        return divisor with { Value = Builder.Binary(Op.Remainder, x, y) };
    }
}
