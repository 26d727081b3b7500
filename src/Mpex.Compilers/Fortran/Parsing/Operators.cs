using System.Numerics;
using Mpex.Compilers.Common;
using Mpex.Compilers.Fortran.Model;

namespace Mpex.Compilers.Fortran.Parsing;

/// <summary>Checks the operands of each operator, builds its node, and folds it if it is constant.</summary>
internal static class Operators
{
    public static Constant Integer(int value, SourcePosition position) => new(value, FortranType.Integer, position);

    public static Text Pad(Text text, int length)
    {
        byte[] bytes = new byte[length];
        Array.Fill(bytes, (byte)' ');
        text.Bytes.AsSpan(0, Math.Min(length, text.Bytes.Length)).CopyTo(bytes);
        return new Text(bytes, text.Position);
    }

    /// <summary>Refuses what can only be an argument or an item of an I/O list.</summary>
    public static Expression Scalar(Expression operand) => operand switch
    {
        Reference { IsWholeArray: true, Entity.Name: var name } =>
            throw new SourceErrorException(operand.Position, $"the array {name} needs subscripts here"),
        ProcedureName { Procedure.Name: var name } =>
            throw new SourceErrorException(operand.Position, $"the procedure {name} needs an argument list here"),
        _ => operand,
    };

    /// <summary>Converts as an assignment does. Strings are left for the store to pad or cut.</summary>
    public static Expression Assign(Expression value, FortranType type) => Scalar(value) switch
    {
        { Type.IsCharacter: true } when type.IsCharacter => value,
        Text text when type is (TypeKind.Integer or TypeKind.Logical, <= 4) => Hollerith(text, type),
        _ when (value.Type.IsNumeric && type.IsNumeric) || value.Type.Kind == type.Kind => Convert(value, type),
        _ => throw new SourceErrorException(value.Position, $"expected {type}, found {value.Type}"),
    };

    public static Expression Convert(Expression value, FortranType type) => value switch
    {
        Constant constant when IsExact(constant.Number, type) => Fit(constant.Number, type, value.Position),
        _ => value.Type == type ? value : new Conversion(value, type),
    };

    public static Expression Negate(Expression operand, bool isNot)
    {
        var type = Scalar(operand).Type;
        if (isNot ? type.Kind is not (TypeKind.Logical or TypeKind.Integer) : !type.IsNumeric)
        {
            throw new SourceErrorException(
                operand.Position,
                $"{(isNot ? ".NOT." : "a sign")} cannot be applied to {type}");
        }

        return operand is Constant constant
            ? Fit(!isNot ? -constant.Number : constant.Whole ^ (type.IsInteger ? -1 : 1), type, operand.Position)
            : new Negation(operand, isNot);
    }

    public static Expression Apply(
        Operator operation,
        string sign,
        SourcePosition position,
        Expression left,
        Expression right)
    {
        var (a, b) = (Scalar(left).Type, Scalar(right).Type);
        bool isComparison = operation >= Operator.Equal;
        bool isLogical = operation is >= Operator.And and <= Operator.NotEquivalent;
        bool isEquality = operation is Operator.Equal or Operator.NotEqual;
        if (a.IsCharacter && b.IsCharacter && (isComparison || operation == Operator.Concatenate))
        {
            return isComparison ? Compare(operation, left, right) : Concatenate(left, right);
        }

        // Old programs keep characters in integers, and compare them with Hollerith constants.
        if (isComparison && a is (TypeKind.Integer, <= 4) && right is Text text)
        {
            return Apply(operation, sign, position, left, Hollerith(text, a));
        }

        bool fits = (a.Kind, b.Kind) switch
        {
            (TypeKind.Logical, TypeKind.Logical) => isLogical || isEquality,
            (TypeKind.Integer, TypeKind.Integer) => operation != Operator.Concatenate,
            _ => a.IsNumeric && b.IsNumeric
                && (operation <= Operator.Power || isEquality || (isComparison && !a.IsComplex && !b.IsComplex)),
        };
        if (!fits)
        {
            throw new SourceErrorException(position, $"{sign} cannot be applied to {a} and {b}");
        }

        var type = FortranType.Common(a, b);
        right = operation == Operator.Power && b.IsInteger ? right : Convert(right, type);
        var node = new Binary(operation, Convert(left, type), right, isComparison ? FortranType.Logical : type);
        return node is { Left: Constant x, Right: Constant y } && Fold(operation, x, y) is { } number
            && IsExact(number, node.Type)
                ? Fit(number, node.Type, left.Position)
                : node;
    }

    /// <summary>What an operation that can overflow would give if it did not; null for any other.</summary>
    public static double? Exact(Operator operation, Constant left, Constant right) => operation switch
    {
        Operator.Add => left.Number.Real + right.Number.Real,
        Operator.Subtract => left.Number.Real - right.Number.Real,
        Operator.Multiply => left.Number.Real * right.Number.Real,
        Operator.Power => Math.Pow(left.Number.Real, right.Number.Real),
        _ => null,
    };

    private static Expression Compare(Operator operation, Expression left, Expression right)
    {
        if (left is not Text a || right is not Text b)
        {
            return new Binary(operation, left, right, FortranType.Logical);
        }

        int length = Math.Max(a.Bytes.Length, b.Bytes.Length);
        int order = Pad(a, length).Bytes.AsSpan().SequenceCompareTo(Pad(b, length).Bytes);
        return Apply(operation, "", left.Position, Integer(order, left.Position), Integer(0, left.Position));
    }

    private static Expression Concatenate(Expression left, Expression right)
    {
        bool isKnown = left.Type.Size >= 0 && right.Type.Size >= 0;
        int length = isKnown ? left.Type.Size + right.Type.Size : FortranType.UnknownLength;
        if (length > FortranLimits.CharacterLength)
        {
            throw new SourceErrorException(
                left.Position,
                $"the string is longer than {FortranLimits.CharacterLength} characters");
        }

        return left is Text a && right is Text b
            ? new Text([.. a.Bytes, .. b.Bytes], left.Position)
            : new Binary(Operator.Concatenate, left, right, FortranType.Character(length));
    }

    private static Constant Hollerith(Text text, FortranType type) =>
        Fit(Pad(text, type.Size).Bytes.Aggregate(0, (sum, next) => (sum << 8) | next), type, text.Position);

    private static bool IsExact(Complex number, FortranType type) =>
        type != FortranType.LongInteger || Math.Abs(number.Real) < Constant.ExactLimit;

    /// <summary>Rounds or wraps a number to a type.</summary>
    private static Constant Fit(Complex number, FortranType type, SourcePosition position)
    {
        double real = type.Kind is TypeKind.Real or TypeKind.Complex ? Round(number.Real) : Wrap((long)number.Real);
        return new Constant(new Complex(real, type.IsComplex ? Round(number.Imaginary) : 0), type, position);

        double Round(double part) => type.Part.Size == 4 ? (float)part : part;

        long Wrap(long whole) => (whole << (64 - (8 * type.Size))) >> (64 - (8 * type.Size));
    }

    private static Complex? Fold(Operator operation, Constant left, Constant right)
    {
        var (a, b) = (left.Number, right.Number);
        bool isInteger = left.Type.IsInteger;
        return operation switch
        {
            Operator.Add => a + b,
            Operator.Subtract => a - b,
            Operator.Multiply when isInteger && left.Type.Size <= 4 => left.Integer * right.Integer,
            Operator.Multiply => left.Type.IsComplex ? a * b : a.Real * b.Real,
            Operator.Divide when b == 0 => null,
            Operator.Divide when isInteger => left.Whole / right.Whole,
            Operator.Divide => left.Type.IsComplex ? a / b : a.Real / b.Real,
            Operator.Power when left.Type.IsComplex => Complex.Pow(a, b),
            Operator.Power => Math.Pow(a.Real, b.Real),
            Operator.And => left.Whole & right.Whole,
            Operator.Or => left.Whole | right.Whole,
            Operator.NotEquivalent => left.Whole ^ right.Whole,
            Operator.Equivalent => left.Whole ^ right.Whole ^ (isInteger ? -1 : 1),
            Operator.Equal => a == b ? 1 : 0,
            Operator.NotEqual => a != b ? 1 : 0,
            Operator.Less => a.Real < b.Real ? 1 : 0,
            Operator.LessOrEqual => a.Real <= b.Real ? 1 : 0,
            Operator.Greater => a.Real > b.Real ? 1 : 0,
            _ => a.Real >= b.Real ? 1 : 0,
        };
    }
}
