using Mpex.Compilers.Common;
using Mpex.Compilers.Ir;
using Mpex.Compilers.Pascal.Model;
using Mpex.Compilers.Pascal.Tree;

namespace Mpex.Compilers.Pascal.Lowering;

/// <summary>Arithmetic and comparisons.</summary>
internal static class Operators
{
    public static Operand Apply(this Body body, Unary unary)
    {
        var operand = body.Evaluate(unary.Operand);
        return operand switch
        {
            _ when !operand.Type.IsNumeric() => throw unary.Operand.Mismatch("a number", operand.Type),
            _ when unary.Operator == "+" => operand is Place ? body.Fetch(operand) : operand,
            Constant { Type: RealType } real => real with { Real = -real.Real },
            { Type: RealType } => new Computed(operand.Type, body.Builder.Unary(Op.Negate, body.ValueOf(operand))),
            _ => body.IntegerResult(Op.Subtract, body.Builder.Int(0), body.ValueOf(operand)),
        };
    }

    // A chain such as a + b - c leans to the left, and is followed in a loop so that it may have any length.
    public static Operand Apply(this Body body, Binary last)
    {
        var chain = new Stack<Binary>();
        Expression first = last;
        for (; first is Binary { Operator: not ("and" or "or") } link; first = link.Left)
        {
            chain.Push(link);
        }

        var value = body.Evaluate(first);
        while (chain.TryPop(out var link))
        {
            value = link.Operator == "+" && value.Type.HoldsText()
                ? body.Concatenate(value, link, chain)
                : body.Apply(value is Place { Type.IsScalar: true } ? body.Fetch(value) : value, link);
        }

        return value;
    }

    /// <summary>Arithmetic on whole numbers, as wide as the wider one. It traps unless OVFLCHECK is off.</summary>
    public static Computed IntegerResult(this Body body, Op op, Value x, Value y)
    {
        var b = body.Builder;
        bool isLong = x.Type == IrType.I64 || y.Type == IrType.I64;
        PascalType type = isLong ? StandardTypes.LongInt : StandardTypes.Integer;
        (x, y) = (b.Convert(x, type.Storage), b.Convert(y, type.Storage));
        return new Computed(type, op switch
        {
            Op.Remainder => body.Modulo(x, y),
            _ when !body.Settings.ChecksOverflow => b.Binary(op, x, y),
            _ when isLong => body.CheckedLongResult(op, x, y),
            _ => b.Binary(Op.AddChecked + (op - Op.Add), x, y),
        });
    }

    private static Operand Apply(this Body body, Operand x, Binary binary)
    {
        if (binary.Operator == "in")
        {
            return new Computed(StandardTypes.Boolean, body.IsMember(body.Narrow(x), binary));
        }

        var y = body.Evaluate(binary.Right);
        if (ConditionOf(binary.Operator) is not { } condition)
        {
            return body.Calculate(x, y, binary) ?? throw Unsuitable(binary, x, y);
        }

        var truth = body.Compare(condition, x, y, binary) ?? throw Unsuitable(binary, x, y);
        return new Computed(StandardTypes.Boolean, truth);
    }

    /// <summary>Takes all the pluses that follow, so that they fill one temporary and not one each.</summary>
    private static Place Concatenate(this Body body, Operand first, Binary plus, Stack<Binary> following)
    {
        List<Binary> links = [plus];
        while (following.TryPeek(out var next) && next.Operator == "+")
        {
            links.Add(following.Pop());
        }

        var pieces = links.Select(link => body.Evaluate(link.Right) is var piece && piece.Type.HoldsText()
            ? piece
            : throw Unsuitable(link, first, piece));
        return body.Join(pieces.Prepend(first).Select(body.CharactersOf));
    }

    private static SourceErrorException Unsuitable(Binary binary, Operand x, Operand y) =>
        binary.Error($"'{binary.Operator}' does not apply to {x.Type} and {y.Type}");

    private static Condition? ConditionOf(string mark) => mark switch
    {
        "=" => Condition.Equal,
        "<>" => Condition.NotEqual,
        "<" => Condition.Less,
        "<=" => Condition.LessOrEqual,
        ">" => Condition.Greater,
        ">=" => Condition.GreaterOrEqual,
        _ => null,
    };

    private static Operand? Calculate(this Body body, Operand x, Operand y, Binary binary)
    {
        var b = body.Builder;
        var op = binary.Operator switch
        {
            "+" => Op.Add,
            "-" => Op.Subtract,
            "*" => Op.Multiply,
            "mod" => Op.Remainder,
            _ => Op.Divide,
        };
        if (x.Type.IsWhole() && y.Type.IsWhole() && binary.Operator != "/")
        {
            return body.IntegerResult(op, body.ValueOf(x), body.ValueOf(y));
        }

        if (x.Type.IsNumeric() && y.Type.IsNumeric() && binary.Operator is not ("div" or "mod"))
        {
            var type = body.Scope.CommonReal(x.Type, y.Type);
            var (left, right) = (body.Convert(x, type, binary), body.Convert(y, type, binary));
            if (op == Op.Divide)
            {
                body.FailIf(b.IsFalse(right), "REAL DIVIDE BY ZERO");
            }

            return new Computed(type, b.Binary(op, left, right));
        }

        if (x.Type is SetType first && y.Type is SetType second && TypeRules.AreCompatible(first, second)
            && op < Op.Divide)
        {
            return body.CombineSets(op, x, y);
        }

        return null;
    }

    // Pascal's MOD is never negative.
    private static Value Modulo(this Body body, Value x, Value divisor)
    {
        var b = body.Builder;
        body.FailIf(b.Compare(Condition.LessOrEqual, divisor, 0), "MOD BY ZERO OR BY A NEGATIVE NUMBER");
        if (divisor.IsConstant && long.IsPow2(divisor.Constant))
        {
            return b.Binary(Op.And, x, divisor.Constant - 1);
        }

        var remainder = b.Binary(Op.Remainder, x, divisor);
        var sign = b.Binary(Op.ShiftRight, remainder, (8 * x.Type.Size()) - 1);
        return b.Add(remainder, b.Binary(Op.And, sign, divisor));
    }

    private static Value? Compare(this Body body, Condition condition, Operand x, Operand y, Expression where)
    {
        var b = body.Builder;
        bool isEquality = condition is Condition.Equal or Condition.NotEqual;
        return (x.Type, y.Type) switch
        {
            (OrdinalType first, var second) when second.Is(first) =>
                b.Compare(condition, body.ValueOf(x), body.ValueOf(y)),
            _ when x.Type.IsWhole() && y.Type.IsWhole() => b.Compare(condition, body.Widen(x), body.Widen(y)),
            _ when x.Type.IsNumeric() && y.Type.IsNumeric() && body.Scope.CommonReal(x.Type, y.Type) is var real =>
                b.Compare(condition, body.Convert(x, real, where), body.Convert(y, real, where)),
            (PointerType first, PointerType second) when isEquality && TypeRules.AreCompatible(first, second) =>
                b.Compare(condition, body.ValueOf(x), body.ValueOf(y)),
            (SetType first, SetType second) when TypeRules.AreCompatible(first, second) =>
                body.CompareSets(condition, x, y),
            _ when x.Type.HoldsText() && y.Type.HoldsText() => b.Compare(condition, body.CompareText(x, y), 0),
            _ => null,
        };
    }
}
