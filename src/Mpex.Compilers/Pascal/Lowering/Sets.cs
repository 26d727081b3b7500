using Mpex.Compilers.Ir;
using Mpex.Compilers.Pascal.Model;
using Mpex.Compilers.Pascal.Semantics;
using Mpex.Compilers.Pascal.Tree;

namespace Mpex.Compilers.Pascal.Lowering;

/// <summary>
/// Sets. IN is inline; the run-time does the rest, on sets that it is given as an address and a word count.
/// </summary>
internal static class Sets
{
    public static Operand BuildSet(this Body body, Brackets set, SetType? type)
    {
        var ranges = body.EvaluateMembers(set, type?.Element);
        var ends = ranges.SelectMany(range => new[] { range.Low, range.High }).ToList();
        if (ends.Count == 0)
        {
            return new Constant(type ??= new SetType(null)) { Bytes = new byte[type.Size] };
        }

        long highest = ends.Max(end => end is Constant known ? known.Ordinal
            : end.Type is OrdinalType { High: <= SetType.MaxElement, Low: >= 0 } bounded ? bounded.High
            : 0);
        type ??= ConstantEvaluator.SetTypeFor((OrdinalType)ends[0].Type, highest, set);
        var fixedPart = new byte[type.Size];
        var varying = new List<(Operand Low, Operand High)>();
        foreach (var range in ranges)
        {
            if (range is (Constant low, Constant high))
            {
                ConstantEvaluator.Include(fixedPart, low.Ordinal, high.Ordinal, type, set);
            }
            else
            {
                varying.Add(range);
            }
        }

        var constant = new Constant(type) { Bytes = fixedPart };
        if (varying.Count == 0)
        {
            return constant;
        }

        var result = body.Temporary(type);
        body.Assign(result, constant, set);
        foreach (var (low, high) in varying)
        {
            body.Runtime("P_SET_INCLUDE", IrType.Void, [.. body.Pass(result), body.ValueOf(low), body.ValueOf(high)]);
        }

        return result;
    }

    public static Value IsMember(this Body body, Operand candidate, Binary test)
    {
        var b = body.Builder;
        var type = candidate.Type as OrdinalType ?? throw test.Left.Mismatch("an ordinal value", candidate.Type);
        var x = body.ValueOf(candidate);
        if (test.Right is Brackets { Prefix: null } listed)
        {
            // Comparing is quicker than building the set, and has no limit on the values.
            Value Holds((Operand Low, Operand High) range) => ReferenceEquals(range.Low, range.High)
                ? b.Compare(Condition.Equal, x, body.ValueOf(range.Low))
                : b.Binary(
                    Op.And,
                    b.Compare(Condition.GreaterOrEqual, x, body.ValueOf(range.Low)),
                    b.Compare(Condition.LessOrEqual, x, body.ValueOf(range.High)));
            return body.EvaluateMembers(listed, type)
                .Aggregate(b.Int(0), (found, range) => b.Binary(Op.Or, found, Holds(range)));
        }

        var set = body.Evaluate(test.Right);
        if (set.Type is not SetType setType || setType.Element?.Is(type) == false)
        {
            throw test.Right.Mismatch($"a set of {type.Host}", set.Type);
        }

        Value Bit()
        {
            var word = b.Load(
                IrType.I32,
                b.Add(body.ValueOf(set), b.Multiply(b.Binary(Op.ShiftRightUnsigned, x, 5), 4)));
            return b.Binary(Op.ShiftRightUnsigned, b.Binary(Op.ShiftLeft, word, b.Binary(Op.And, x, 31)), 31);
        }

        return b.Choose(b.Compare(Condition.LessUnsigned, x, 32 * setType.Words), IrType.I32, Bit, () => b.Int(0));
    }

    /// <summary>Add is the union, Subtract the difference and Multiply the intersection.</summary>
    public static Place CombineSets(this Body body, Op op, Operand x, Operand y)
    {
        var elements = new[] { x.Type, y.Type }.Select(type => ((SetType)type).Element).OfType<OrdinalType>().ToList();
        var result = body.Temporary(new SetType(elements.Count == 0 ? null : new OrdinalType(
            elements[0].Host,
            elements.Min(element => element.Low),
            elements.Max(element => element.High),
            IrType.I32)));
        string routine = op == Op.Add ? "P_SET_UNION" : op == Op.Subtract ? "P_SET_DIFFERENCE" : "P_SET_INTERSECTION";
        body.Runtime(routine, IrType.Void, [.. body.Pass(result), .. body.Pass(x), .. body.Pass(y)]);
        return result;
    }

    public static Value? CompareSets(this Body body, Condition condition, Operand x, Operand y)
    {
        var b = body.Builder;
        Value IsSubset(Operand part, Operand whole) =>
            body.Runtime("P_SET_WITHIN", IrType.I32, [.. body.Pass(part), .. body.Pass(whole)]);
        return condition switch
        {
            Condition.LessOrEqual => IsSubset(x, y),
            Condition.GreaterOrEqual => IsSubset(y, x),
            Condition.Equal or Condition.NotEqual =>
                b.Compare(condition, b.Binary(Op.And, IsSubset(x, y), IsSubset(y, x)), 1),
            _ => null,
        };
    }

    public static void AssignSet(this Body body, Place target, Operand value)
    {
        var (b, element) = (body.Builder, ((SetType)target.Type).Element!);
        if (body.Settings.ChecksRanges && ((SetType)value.Type).Element?.LiesWithin(element) == false)
        {
            body.Runtime(
                "P_SET_CHECK",
                IrType.Void,
                [.. body.Pass(value), b.Int((int)element.Low), b.Int((int)element.High)]);
        }

        int common = Math.Min(target.Type.Size, value.Type.Size);
        b.Copy(target.Address, body.ValueOf(value), common, alignment: 4);
        b.Fill(b.Add(target.Address, common), 0, target.Type.Size - common, alignment: 4);
    }

    private static Argument[] Pass(this Body body, Operand set) =>
        [body.ValueOf(set), body.Builder.Int(((SetType)set.Type).Words)];

    /// <summary>A single member is a range whose ends are the same object.</summary>
    private static List<(Operand Low, Operand High)> EvaluateMembers(this Body body, Brackets set, OrdinalType? type)
    {
        Operand Member(Expression expression)
        {
            var member = body.Narrow(body.Evaluate(expression));
            type ??= member.Type as OrdinalType ?? throw expression.Mismatch("an ordinal value", member.Type);
            return !member.Type.Is(type) ? throw expression.Mismatch(type.Host, member.Type)
                : member is Place ? body.Fetch(member)
                : member;
        }

        return set.Elements.ConvertAll(element =>
        {
            var low = element is { Field: null, Count: null }
                ? Member(element.Value)
                : throw element.Value.Error("expected a member or a range");
            return (low, element.High is null ? low : Member(element.High));
        });
    }
}
