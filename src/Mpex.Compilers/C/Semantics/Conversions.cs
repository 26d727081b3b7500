using Mpex.Compilers.C.Tree;
using Mpex.Compilers.C.Types;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.C.Semantics;

/// <summary>The conversions that C applies, silently or by a cast (C89 3.2).</summary>
internal static class Conversions
{
    /// <summary>An operand as a value: arrays and functions become pointers, and qualifiers go.</summary>
    public static Expression Value(Expression operand) => operand switch
    {
        { Type: ArrayType array } => Places.PointerTo(operand, array.Element),
        { Type: FunctionType } => Places.PointerTo(operand, operand.Type),
        { Type: RecordType { IsComplete: false } } =>
            throw new SourceErrorException(
                operand.Position,
                $"'{operand.Type}' is used but its members are not declared"),
        MemberAccess { Member.Bits: { } bits } => new Conversion(operand, BitFieldValueType(operand.Type, bits)),
        { Type.Qualifiers: not Qualifiers.None } => new Conversion(operand, operand.Type.Unqualified),
        _ => operand,
    };

    /// <summary>An expression that is the result of an operator, and so cannot be assigned to.</summary>
    public static Expression Result(Expression value) =>
        Places.IsLvalue(value) ? new Conversion(value, value.Type) : value;

    public static Expression Promote(Expression operand)
    {
        var value = Value(operand);
        return To(value, TypeRules.Promote(value.Type));
    }

    /// <summary>An operand that is tested for zero.</summary>
    public static Expression Condition(Expression operand)
    {
        var value = Value(operand);
        return value.Type.IsScalar
            ? value
            : throw new SourceErrorException(
                value.Position,
                $"a condition needs a number or a pointer, not '{value.Type}'");
    }

    public static bool IsNullPointer(Expression value) =>
        value is IntegerConstant { Value: 0, Type: IntegerType or PointerType { Target: VoidType } };

    /// <summary>Converts a value, without asking whether C allows it.</summary>
    public static Expression To(Expression value, CType type)
    {
        type = type.Unqualified;
        if (ReferenceEquals(value.Type, type) || (type is not PointerType && value.Type == type))
        {
            return value;
        }

        if (type == CType.Bool)
        {
            value = CompareWithZero(Operator.NotEqual, value);
        }

        return ConstantFolder.Fold(new Conversion(value, type));
    }

    public static Expression CompareWithZero(Operator comparison, Expression value)
    {
        value = Promote(value);
        var zero = To(new IntegerConstant(0, CType.Int, value.Position), value.Type);
        return ConstantFolder.Fold(new Binary(comparison, value, zero, CType.Int, value.Position));
    }

    public static Expression Cast(Expression operand, CType type, SourcePosition position)
    {
        var value = Value(operand);
        bool isAllowed = (value.Type, type) switch
        {
            (_, VoidType) => true,
            (RecordType from, RecordType to) => from.Definition == to.Definition,
            (PointerType, FloatType) or (FloatType, PointerType) => false,
            _ => value.Type.IsScalar && type.IsScalar,
        };
        return isAllowed
            ? Result(To(value, type))
            : throw new SourceErrorException(position, $"'{value.Type}' cannot be cast to '{type}'");
    }

    /// <summary>
    /// Converts as assignment does. Mixing pointers and integers draws only a warning, since old programs do it.
    /// </summary>
    public static Expression Assign(Expression operand, CType target, string where, Diagnostics diagnostics)
    {
        var value = Value(operand);
        target = target.Unqualified;
        string? doubt = (value.Type, target) switch
        {
            ({ IsArithmetic: true }, { IsArithmetic: true }) or (PointerType, IntegerType { IsBool: true }) => null,
            (RecordType from, RecordType to) when from.Definition == to.Definition => null,
            (_, PointerType) when IsNullPointer(value) => null,
            (PointerType from, PointerType to) => DoubtAbout(from.Target, to.Target),
            (IntegerType, PointerType) or (PointerType, IntegerType) => "without a cast",
            _ => throw new SourceErrorException(value.Position, $"{where} needs '{target}', not '{value.Type}'"),
        };
        if (doubt is not null)
        {
            diagnostics.Warning(value.Position, $"{where} converts '{value.Type}' to '{target}' {doubt}");
        }

        return To(value, target);
    }

    private static string? DoubtAbout(CType from, CType to)
    {
        if (from is not VoidType && to is not VoidType && !TypeRules.AreCompatibleButForSign(from, to))
        {
            return "though they point to different types";
        }

        return (from.Qualifiers & ~to.Qualifiers) != 0 ? "and loses a qualifier" : null;
    }

    // A field narrower than int is read as an int, whatever its declared type.
    private static CType BitFieldValueType(CType declared, BitField bits) => bits.Width switch
    {
        < 32 => CType.Int,
        32 => IntegerType.OfSize(4, declared is IntegerType { IsSigned: true }),
        _ => declared.Unqualified,
    };
}
