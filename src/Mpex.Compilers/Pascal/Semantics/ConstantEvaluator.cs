using System.Globalization;
using System.Text;
using Mpex.Compilers.Common;
using Mpex.Compilers.Pascal.Model;
using Mpex.Compilers.Pascal.Source;
using Mpex.Compilers.Pascal.Tree;

namespace Mpex.Compilers.Pascal.Semantics;

/// <summary>Computes the constant expressions and structured constants of HP Pascal.</summary>
internal sealed class ConstantEvaluator(Scope scope, NestingGuard guard)
{
    public Constant Evaluate(Expression expression)
    {
        using var level = guard.Enter(expression.Position);
        return expression switch
        {
            Literal literal => Of(literal),
            Name name when scope.Find(name) is NamedConstant named => named.Value,
            Parenthesized inner => Evaluate(inner.Value),
            Unary unary => Apply(unary, Evaluate(unary.Operand)),
            Binary binary => Apply(binary, Evaluate(binary.Left), Evaluate(binary.Right)),
            Call { Arguments: [{ Value: { } argument }] } call when scope.Find(call.Routine) is Predeclared function =>
                Apply(function.Name, argument),
            Brackets { Prefix: null } set => SetOf(set, null),
            Brackets { Prefix: Name name } constructor when scope.Find(name) is TypeName type =>
                new StructuredConstants(this).Construct(constructor, type.Type),
            _ => throw expression.Error("expected a constant"),
        };
    }

    public long Ordinal(Expression expression, OrdinalType type)
    {
        var constant = Evaluate(expression);
        return !constant.Type.Is(type)
            ? throw expression.Mismatch(type.Host, constant.Type)
            : InRange(constant.Ordinal, type, expression);
    }

    public static long InRange(long value, OrdinalType type, Expression where) =>
        value >= type.Low && value <= type.High ? value : throw where.Error(type.Excludes(value));

    /// <summary>The values of the labels of a CASE or of a variant part. No value may occur twice.</summary>
    public List<(long Low, long High, int Arm)> Labels(IEnumerable<List<Element>> arms, OrdinalType type)
    {
        var labels = arms
            .SelectMany((elements, arm) => elements.Select(each => (Range: Range(each, type), Arm: arm, each.Value)))
            .OrderBy(label => label.Range.Low)
            .ToList();
        foreach (var (first, second) in labels.Zip(labels.Skip(1)))
        {
            if (second.Range.Low <= first.Range.High)
            {
                var later = first.Arm > second.Arm ? first : second;
                throw later.Value.Error($"the label {type.Show(second.Range.Low)} occurs twice");
            }
        }

        return labels.ConvertAll(label => (label.Range.Low, label.Range.High, label.Arm));
    }

    public Constant SetOf(Brackets set, SetType? type)
    {
        if (type is null && set.Elements.Count > 0)
        {
            var ends = set.Elements.ConvertAll(element => Evaluate(element.High ?? element.Value));
            var first = ends[0].Type as OrdinalType
                ?? throw set.Elements[0].Value.Mismatch("an ordinal value", ends[0].Type);
            type = SetTypeFor(first, ends.Max(end => end.Ordinal), set);
        }

        type ??= new SetType(null);
        var bytes = new byte[type.Size];
        foreach (var (low, high) in set.Elements.Select(element => Range(element, type.Element!.Host)))
        {
            Include(bytes, low, high, type, set);
        }

        return new Constant(type) { Bytes = bytes };
    }

    /// <summary>
    /// The type of a set that is built from such elements: integers go up to 255, or to the highest known.
    /// </summary>
    public static SetType SetTypeFor(OrdinalType element, long highest, Expression where)
    {
        var host = element.Host;
        long high = host == StandardTypes.Integer ? Math.Max(highest, byte.MaxValue) : host.High;
        return high <= SetType.MaxElement
            ? new SetType(new OrdinalType(host, 0, high, host.Storage) { Name = host.Name })
            : throw where.Error($"a set holds only values from 0 to {SetType.MaxElement}");
    }

    public static void Include(byte[] set, long low, long high, SetType type, Expression where)
    {
        for (long member = low; member <= high; member++)
        {
            set[InRange(member, type.Element!, where) / 8] |= (byte)(0x80 >> (int)(member % 8));
        }
    }

    /// <summary>An INTEGER if the value fits one, else a LONGINT.</summary>
    private static Constant Integer(Int128 value, Expression where) => value == (long)value
        ? new(value == (int)value ? StandardTypes.Integer : StandardTypes.LongInt, (long)value)
        : throw where.Error("this integer does not fit in 64 bits");

    private static Constant Real(PascalType type, double value, Expression where) =>
        new(type, Real: double.IsFinite(value) ? value : throw where.Error("this real number is out of range"));

    private static Constant Quoted(byte[] bytes) =>
        new(bytes.Length == 1 ? StandardTypes.Char : StandardTypes.AnyString, bytes.FirstOrDefault()) { Bytes = bytes };

    private static Constant Apply(Unary unary, Constant x) => unary.Operator switch
    {
        "not" when x.Type.Is(StandardTypes.Boolean) => x with { Ordinal = 1 - x.Ordinal },
        "+" when x.Type.IsNumeric() => x,
        "-" when x.Type is RealType => x with { Real = -x.Real },
        "-" when x.Type.IsWhole() => Integer(-(Int128)x.Ordinal, unary),
        _ => throw unary.Error($"'{unary.Operator}' does not apply to {x.Type}"),
    };

    private Constant Of(Literal literal)
    {
        string text = literal.Token.Text;
        double real = literal.Token.Kind == TokenKind.Real
            ? double.Parse(text.Replace('l', 'e'), CultureInfo.InvariantCulture)
            : 0;
        return literal.Token.Kind switch
        {
            TokenKind.Integer => Integer(long.TryParse(text, out long value) ? value : Int128.MaxValue, literal),
            TokenKind.Real =>
                Real(text.Contains('l') || real > float.MaxValue ? StandardTypes.LongReal : scope.Real, real, literal),
            TokenKind.String => Quoted(Encoding.Latin1.GetBytes(text)),
            _ => new Constant(StandardTypes.AnyPointer),
        };
    }

    private Constant Apply(Binary binary, Constant x, Constant y)
    {
        (Int128 a, Int128 b) = (x.Ordinal, y.Ordinal);
        bool areIntegers = x.Type.IsWhole() && y.Type.IsWhole();
        bool areNumbers = x.Type.IsNumeric() && y.Type.IsNumeric();
        bool areBooleans = x.Type.Is(StandardTypes.Boolean) && y.Type.Is(StandardTypes.Boolean);
        var real = scope.CommonReal(x.Type, y.Type);
        return binary.Operator switch
        {
            "+" when areIntegers => Integer(a + b, binary),
            "-" when areIntegers => Integer(a - b, binary),
            "*" when areIntegers => Integer(a * b, binary),
            "div" when areIntegers && b != 0 => Integer(a / b, binary),
            "mod" when areIntegers && b > 0 => Integer(((a % b) + b) % b, binary),
            "+" when areNumbers => Real(real, x.Number + y.Number, binary),
            "-" when areNumbers => Real(real, x.Number - y.Number, binary),
            "*" when areNumbers => Real(real, x.Number * y.Number, binary),
            "/" when areNumbers => Real(real, x.Number / y.Number, binary),
            "and" when areBooleans => x with { Ordinal = x.Ordinal & y.Ordinal },
            "or" when areBooleans => x with { Ordinal = x.Ordinal | y.Ordinal },
            "+" when x.IsQuoted && y.IsQuoted && x.Bytes.Length + y.Bytes.Length <= StringType.Longest =>
                Quoted([.. x.Text, .. y.Text]),
            _ => throw binary.Error($"'{binary.Operator}' gives no constant for these operands"),
        };
    }

    private Constant Apply(string function, Expression argument)
    {
        if (function == "sizeof" && argument is Name name)
        {
            return Integer(
                (scope.Find(name) is Variable variable ? variable.Type : scope.FindType(name)).Size,
                argument);
        }

        var x = Evaluate(argument);
        return (function, x.Type) switch
        {
            ("ord", OrdinalType) => Integer(x.Ordinal, argument),
            ("chr", _) when x.Type.IsInteger() => Quoted([(byte)InRange(x.Ordinal, StandardTypes.Char, argument)]),
            ("abs", _) when x.Type.IsInteger() => Integer(Math.Abs(x.Ordinal), argument),
            ("odd", _) when x.Type.IsInteger() => new Constant(StandardTypes.Boolean, x.Ordinal & 1),
            ("succ" or "pred", OrdinalType type) =>
                new Constant(type.Host, InRange(x.Ordinal + (function == "succ" ? 1 : -1), type.Host, argument)),
            ("strlen", _) when x.IsQuoted => Integer(x.Text.Length, argument),
            ("hex" or "octal" or "binary", _) when x.IsQuoted =>
                Integer(Digits(x.Text, function == "hex" ? 16 : function == "octal" ? 8 : 2, argument), argument),
            _ => throw argument.Error($"{function.ToUpperInvariant()} gives no constant for this argument"),
        };
    }

    private static int Digits(byte[] text, int radix, Expression where)
    {
        long value = 0;
        foreach (char c in Encoding.Latin1.GetString(text).Trim())
        {
            int digit = c.DigitValue();
            value = (value * radix) + digit;
            if (digit >= radix || value > uint.MaxValue)
            {
                throw where.Error($"this is no 32-bit number in base {radix}");
            }
        }

        return (int)value;
    }

    private (long Low, long High) Range(Element element, OrdinalType type) =>
        (Ordinal(element.Value, type), Ordinal(element.High ?? element.Value, type));
}
