using System.Globalization;
using System.Numerics;
using Mpex.Compilers.Common;
using Mpex.Compilers.Fortran.Model;
using Mpex.Compilers.Fortran.Source;

namespace Mpex.Compilers.Fortran.Parsing;

/// <summary>Reads the expressions of one statement.</summary>
internal sealed class ExpressionParser(ProgramUnit unit, Cursor cursor)
{
    private const int NotLevel = 4;
    private const int SumLevel = 7;
    private const int PowerLevel = 9;

    // A sign comes before any shorter one that it begins with.
    private static readonly (string Sign, int Level, Operator Operator)[] Signs =
    [
        (".EQV.", 1, Operator.Equivalent), (".NEQV.", 1, Operator.NotEquivalent), (".XOR.", 1, Operator.NotEquivalent),
        (".OR.", 2, Operator.Or),
        (".AND.", 3, Operator.And),
        (".EQ.", 5, Operator.Equal), (".NE.", 5, Operator.NotEqual), (".LT.", 5, Operator.Less),
        (".LE.", 5, Operator.LessOrEqual), (".GT.", 5, Operator.Greater), (".GE.", 5, Operator.GreaterOrEqual),
        ("==", 5, Operator.Equal), ("/=", 5, Operator.NotEqual), ("<=", 5, Operator.LessOrEqual),
        ("<", 5, Operator.Less), (">=", 5, Operator.GreaterOrEqual), (">", 5, Operator.Greater),
        ("//", 6, Operator.Concatenate),
        ("+", SumLevel, Operator.Add), ("-", SumLevel, Operator.Subtract),
        ("**", PowerLevel, Operator.Power),
        ("*", 8, Operator.Multiply), ("/", 8, Operator.Divide),
    ];

    /// <summary>In EQUIVALENCE, FORTRAN 66 let one subscript count through an array of any rank.</summary>
    public bool AllowsOneSubscript { get; init; }

    /// <summary>An expression that has a value.</summary>
    public Expression Parse() => Operators.Scalar(ParseLevel(1));

    /// <summary>An expression, a whole array or a procedure.</summary>
    public Expression ParseAny() => ParseLevel(1);

    public Expression Parse(FortranType type)
    {
        var value = Parse();
        if (value is Constant { Type.IsNumeric: true } constant)
        {
            WarnOfOverflow(constant.Number.Real, type, value.Position);
        }

        return Operators.Assign(value, type);
    }

    public Expression ParseInteger() => Parse(FortranType.Integer);

    public int ParseConstantInteger()
    {
        var position = cursor.Position;
        return Parse() is Constant { Type.IsInteger: true } constant
            ? constant.Integer
            : throw new SourceErrorException(position, "expected an integer constant");
    }

    // place: name [ subscripts ] [ substring ]
    public Expression ParsePlace()
    {
        var position = cursor.Position;
        var entity = unit.TakeEntity(cursor);
        if (entity.Role is not (Role.Undecided or Role.Variable))
        {
            throw new SourceErrorException(position, $"{entity.Name} is not a variable");
        }

        return cursor.Current == '(' && !entity.IsArray && !IsAtSubstring
            ? throw new SourceErrorException(position, $"{entity.Name} is not an array")
            : ParseReference(entity, position);
    }

    // primary: number | string | truth-value | "(" expression [ "," expression ] ")" | name ...
    public Expression ParsePrimary()
    {
        var position = cursor.Position;
        if (cursor.TakeAny(".TRUE.", ".FALSE.") is { } truth)
        {
            return new Constant(
                truth == ".TRUE." ? 1 : 0,
                FortranType.Logical with { Size = unit.Settings.IntegerSize },
                position);
        }

        return cursor.Current switch
        {
            '\'' => ParseSubstring(new Text(SourceBytes.Encode(cursor.TakeString()), position)),
            '(' => ParseParenthesized(),
            'Z' or 'O' or 'B' when cursor.At(cursor.Index + 1) == '\'' => ParseBits(),
            _ when cursor.IsAtName => ParseName(),
            _ when cursor.IsAtDigit || (cursor.Current == '.' && char.IsAsciiDigit(cursor.At(cursor.Index + 1))) =>
                ParseNumber(),
            _ => throw cursor.Expected("an expression"),
        };
    }

    private bool IsAtSubstring => cursor.Current == '(' && cursor.At(cursor.Find(":)", cursor.Index + 1)) == ':';

    private Expression ParseLevel(int lowest)
    {
        using var level = unit.Guard.Enter(cursor.Position);
        var left = cursor.TakeAny(".NOT.", "-", "+") switch
        {
            ".NOT." => Operators.Negate(ParseLevel(NotLevel), isNot: true),
            "-" => Operators.Negate(ParseLevel(Math.Max(lowest, SumLevel + 1)), isNot: false),
            "+" => Parenthesized(ParseLevel(Math.Max(lowest, SumLevel + 1))),
            _ => ParsePrimary(),
        };
        while (Array.Find(Signs, each => cursor.Sees(each.Sign)) is var (sign, signLevel, operation)
            && signLevel >= lowest)
        {
            var position = cursor.Position;
            cursor.Expect(sign);
            var right = ParseLevel(signLevel == PowerLevel ? signLevel : signLevel + 1);
            var result = Operators.Apply(operation, sign, position, left, right);
            if (left is Constant a && right is Constant b && Operators.Exact(operation, a, b) is { } exact)
            {
                WarnOfOverflow(exact, result.Type, position);
            }

            left = result;
        }

        return left;
    }

    // Bytes and halfwords often hold unsigned values, which pass in silence.
    private void WarnOfOverflow(double value, FortranType type, SourcePosition position)
    {
        double half = Math.ScaleB(1, (8 * type.Size) - 1);
        if (type.IsInteger && (value < -half || value >= (type.Size < FortranType.Integer.Size ? 2 * half : half)))
        {
            unit.Diagnostics.Warning(position, $"the value {value} does not fit {type}");
        }
    }

    private static Expression Parenthesized(Expression inner) =>
        Operators.Scalar(inner) is Reference or Substring ? new Conversion(inner, inner.Type) : inner;

    private Expression ParseParenthesized()
    {
        var position = cursor.Position;
        switch (cursor.TakeParenthesized(Parse))
        {
            case [var inner]:
                return Parenthesized(inner);
            case [Constant { Type.Kind: <= TypeKind.Real } real, Constant { Type.Kind: <= TypeKind.Real } imaginary]:
                var type = FortranType.Common(FortranType.Complex, FortranType.Common(real.Type, imaginary.Type));
                return Operators.Convert(
                    new Constant(new Complex(real.Number.Real, imaginary.Number.Real), type, position),
                    type);
            default:
                throw new SourceErrorException(
                    position,
                    "expected an expression, or a complex constant of two numbers");
        }
    }

    // number: [ digits ] [ "." [ digits ] ] [ ( "E" | "D" ) [ sign ] digits ] [ "_" kind ]
    private Constant ParseNumber()
    {
        var position = cursor.Position;
        bool isNegated = cursor.Index > 0 && cursor.At(cursor.Index - 1) == '-';
        string text = cursor.TakeDigits();
        bool isOperator = Array.Exists(Signs, each => cursor.Sees(each.Sign));
        text += !isOperator && cursor.TryTake(".") ? "." + cursor.TakeDigits() : "";
        string? exponent = cursor.TakeAny("E", "D");
        text += exponent is null ? "" : $"E{cursor.TakeAny("+", "-")}{cursor.TakeInteger("an exponent")}";
        var type = exponent == "D" ? FortranType.Double
            : text.All(char.IsAsciiDigit) ? FortranType.Integer
            : FortranType.Real;
        bool hasKind = cursor.TryTake("_");
        type = hasKind ? type.OfKind(ParseKindSuffix(), position) : type;
        double value = type == FortranType.Real
            ? float.Parse(text, NumberStyles.Float)
            : double.Parse(text, NumberStyles.Float);

        // Only after a minus sign is there room for 2147483648.
        double largest = type == FortranType.LongInteger ? Constant.ExactLimit - 1
            : isNegated ? -(double)int.MinValue
            : int.MaxValue;
        if (value > (type.IsInteger ? largest : double.MaxValue))
        {
            throw new SourceErrorException(position, $"the number is too large for a constant of type {type}");
        }

        bool isShort = type.IsInteger && !hasKind && value <= short.MaxValue && unit.Settings.IntegerSize == 2;
        return new Constant(value, isShort ? type with { Size = 2 } : type, position);
    }

    private int ParseKindSuffix() => !cursor.IsAtName ? cursor.TakeInteger("a kind")
        : unit.TakeEntity(cursor).Value is Constant { Type.IsInteger: true } kind ? kind.Integer
        : throw cursor.Error("a kind must be an integer constant");

    // ( "Z" | "O" | "B" ) string
    private Constant ParseBits()
    {
        var position = cursor.Position;
        int radix = cursor.At(cursor.Index++) switch
        {
            'Z' => 16,
            'O' => 8,
            _ => 2,
        };
        long value = 0;
        foreach (char c in cursor.TakeString())
        {
            int digit = c.DigitValue();
            value = (value * radix) + digit;
            if (digit >= radix || value > uint.MaxValue)
            {
                throw new SourceErrorException(position, $"expected a number of up to 32 bits in base {radix}");
            }
        }

        return Operators.Integer((int)value, position);
    }

    private Expression ParseName()
    {
        var position = cursor.Position;
        var entity = unit.TakeEntity(cursor);
        bool isCalled = cursor.Current == '(' && !entity.IsArray && !IsAtSubstring;
        return entity switch
        {
            { Role: Role.Constant, Value: Text text } => ParseSubstring(text with { Position = position }),
            { Role: Role.Constant, Value: { } value } => value with { Position = position },
            { Role: Role.SystemIntrinsic } => new CallParser(unit, cursor).ParseFunction(entity, position),
            _ when isCalled => new CallParser(unit, cursor).ParseFunction(entity, position),
            { Role: Role.Undecided or Role.Variable } => ParseReference(entity, position),
            _ => new ProcedureName(entity, position),
        };
    }

    private Expression ParseReference(Entity entity, SourcePosition position)
    {
        entity.Role = Role.Variable;
        var type = unit.TypeOf(entity);
        if (type.Size == FortranType.UnknownLength && !entity.IsDummy && !entity.IsResult)
        {
            throw new SourceErrorException(position, $"{entity.Name} is not a parameter, so its length cannot be (*)");
        }

        if (!entity.IsArray || cursor.Current != '(')
        {
            return ParseSubstring(new Reference(entity, [], type, position));
        }

        if (IsAtSubstring)
        {
            throw cursor.Error("array sections are not supported: use a DO loop, or an implied DO");
        }

        var subscripts = cursor.TakeParenthesized(ParseInteger);
        if (subscripts.Count == 0
            || (subscripts.Count != entity.Dimensions.Count && !(AllowsOneSubscript && subscripts.Count == 1)))
        {
            throw new SourceErrorException(
                position,
                $"{entity.Name} takes {entity.Dimensions.Count} subscript(s), not {subscripts.Count}");
        }

        if (!entity.IsDummy && !AllowsOneSubscript)
        {
            WarnOfOutsiders(entity, subscripts);
        }

        return ParseSubstring(new Reference(entity, subscripts, type, position));
    }

    private void WarnOfOutsiders(Entity array, List<Expression> subscripts)
    {
        foreach (var (subscript, dimension) in subscripts.Zip(array.Dimensions))
        {
            if (subscript is Constant { Integer: var index } && dimension is (Constant lower, Constant upper)
                && (index < lower.Integer || index > upper.Integer))
            {
                unit.Diagnostics.Warning(
                    subscript.Position,
                    $"{index} lies outside the bounds {lower.Integer}:{upper.Integer} of {array.Name}");
            }
        }
    }

    // substring: "(" [ expression ] ":" [ expression ] ")"
    private Expression ParseSubstring(Expression whole)
    {
        if (!whole.Type.IsCharacter || !cursor.TryTake("("))
        {
            return whole;
        }

        var first = cursor.Current == ':' ? Operators.Integer(1, cursor.Position) : ParseInteger();
        cursor.Expect(":");
        var last = cursor.Current != ')' ? ParseInteger()
            : whole.Type.Size >= 0 ? Operators.Integer(whole.Type.Size, cursor.Position)
            : null;
        cursor.Expect(")");
        if (first is not Constant { Integer: var from } || last is not Constant { Integer: var to })
        {
            bool isOne = first is Reference { Subscripts: [] } a && last is Reference { Subscripts: [] } b
                && a.Entity == b.Entity;
            return new Substring(whole, first, last, FortranType.Character(isOne ? 1 : FortranType.UnknownLength));
        }

        if (from <= to && (from < 1 || to > (whole.Type.Size >= 0 ? whole.Type.Size : FortranLimits.CharacterLength)))
        {
            throw new SourceErrorException(first.Position, $"the substring {from}:{to} lies outside the string");
        }

        return whole is Text text
            ? new Text(from <= to ? text.Bytes[(from - 1)..to] : [], text.Position)
            : new Substring(whole, first, last, FortranType.Character(from <= to ? to - from + 1 : 0));
    }
}
