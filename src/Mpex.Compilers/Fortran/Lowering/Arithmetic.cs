using Mpex.Compilers.Fortran.Model;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Fortran.Lowering;

/// <summary>FORTRAN's operators on values of every type.</summary>
internal sealed class Arithmetic(ProcedureBuilder builder)
{
    public Operand Convert(Operand value, FortranType from, FortranType to) => to switch
    {
        _ when from == to || to.IsCharacter => value,
        { IsComplex: true } => new Operand(
            builder.Convert(value.First, to.Ir),
            from.IsComplex ? builder.Convert(value.Second, to.Ir) : builder.Constant(to.Ir, 0)),
        _ => builder.Convert(value.First, to.Ir),
    };

    public Operand Negate(Operand value, FortranType type, bool isNot) => type switch
    {
        { Kind: TypeKind.Logical } => builder.IsFalse(value.First),
        { IsComplex: true } =>
            new Operand(builder.Unary(Op.Negate, value.First), builder.Unary(Op.Negate, value.Second)),
        _ => builder.Unary(isNot ? Op.Not : Op.Negate, value.First),
    };

    public Operand Apply(Operator operation, Operand left, FortranType type, Operand right, FortranType rightType)
    {
        if (operation == Operator.Power)
        {
            return Power(left, type, right, rightType);
        }

        if (type.IsComplex)
        {
            return ApplyToComplex(operation, left, right, type);
        }

        var (a, b) = type switch
        {
            { IsCharacter: true } => Order(left, type, right, rightType),
            { Kind: TypeKind.Logical } => (builder.IsTrue(left.First), builder.IsTrue(right.First)),
            _ => (left.First, right.First),
        };
        return operation switch
        {
            Operator.Add => builder.Add(a, b),
            Operator.Subtract => builder.Subtract(a, b),
            Operator.Multiply => builder.Multiply(a, b),
            Operator.Divide => builder.Binary(Op.Divide, a, b),
            Operator.And => builder.Binary(Op.And, a, b),
            Operator.Or => builder.Binary(Op.Or, a, b),
            Operator.NotEquivalent => builder.Binary(Op.Xor, a, b),
            Operator.Equivalent => Negate(builder.Binary(Op.Xor, a, b), type, isNot: true),
            Operator.Equal => builder.Compare(Condition.Equal, a, b),
            Operator.NotEqual => builder.Compare(Condition.NotEqual, a, b),
            Operator.Less => builder.Compare(Condition.Less, a, b),
            Operator.LessOrEqual => builder.Compare(Condition.LessOrEqual, a, b),
            Operator.Greater => builder.Compare(Condition.Greater, a, b),
            _ => builder.Compare(Condition.GreaterOrEqual, a, b),
        };
    }

    public Value Larger(Value a, Value b) => builder.Select(builder.Compare(Condition.Greater, b, a), b, a);

    public Value Smaller(Value a, Value b) => builder.Select(builder.Compare(Condition.Less, b, a), b, a);

    /// <summary>
    /// Calls a routine on reals. The library works in double precision, and the result is rounded back.
    /// </summary>
    public Value CallReal(string name, params Value[] arguments)
    {
        Argument[] widened =
            [.. arguments.Select(each => each.Type.IsFloat() ? builder.Convert(each, IrType.F64) : each)];
        return builder.Convert(builder.CallLibrary(name, IrType.F64, widened), arguments[0].Type);
    }

    /// <summary>Calls a routine that takes pairs of doubles by address, and leaves its result in the first.</summary>
    public Operand CallComplex(string name, FortranType type, params Operand[] arguments)
    {
        var places = arguments.Select(argument =>
        {
            var place = Place.Temporary(builder, FortranType.DoubleComplex);
            place.Store(builder, Convert(argument, type, place.Type));
            return place;
        }).ToList();
        builder.CallLibrary(name, IrType.Void, [.. places.Select(place => place.Address)]);
        return Convert(places[0].Load(builder), places[0].Type, type);
    }

    /// <summary>Two integers that compare as two strings do.</summary>
    private (Value, Value) Order(Operand left, FortranType leftType, Operand right, FortranType rightType)
    {
        if (leftType.Size == 1 && rightType.Size == 1)
        {
            return (builder.Load(IrType.U8, left.First), builder.Load(IrType.U8, right.First));
        }

        var order = builder.CallLibrary("COMPARE", IrType.I32, left.First, left.Second, right.First, right.Second);
        return (order, builder.Int(0));
    }

    private Operand ApplyToComplex(Operator operation, Operand left, Operand right, FortranType type)
    {
        var ((a, b), (c, d)) = (left, right);
        return operation switch
        {
            Operator.Add => new Operand(builder.Add(a, c), builder.Add(b, d)),
            Operator.Subtract => new Operand(builder.Subtract(a, c), builder.Subtract(b, d)),
            Operator.Multiply => new Operand(
                builder.Subtract(builder.Multiply(a, c), builder.Multiply(b, d)),
                builder.Add(builder.Multiply(a, d), builder.Multiply(b, c))),
            Operator.Divide => CallComplex("CDIVIDE", type, left, right),
            Operator.Equal =>
                builder.Binary(Op.And, builder.Compare(Condition.Equal, a, c), builder.Compare(Condition.Equal, b, d)),
            _ => builder.Binary(
                Op.Or,
                builder.Compare(Condition.NotEqual, a, c),
                builder.Compare(Condition.NotEqual, b, d)),
        };
    }

    private Operand Power(Operand value, FortranType type, Operand exponent, FortranType exponentType)
    {
        if (exponentType.IsInteger && exponent.First is { IsConstant: true, Constant: >= 1 and <= 16 and var count })
        {
            return Multiplied(value, type, (int)count);
        }

        Value Count() => builder.Convert(exponent.First, IrType.I32);
        return type.Kind switch
        {
            TypeKind.Integer => builder.Convert(
                builder.CallLibrary("IPOWER", IrType.I64, builder.Convert(value.First, IrType.I64), Count()),
                type.Ir.Widened()),
            TypeKind.Real when exponentType.IsInteger => CallReal("POWERI", value.First, Count()),
            TypeKind.Real => CallReal("POWER", value.First, exponent.First),
            _ => CallComplex("CPOWER", type, value, Convert(exponent, exponentType, type)),
        };
    }

    private Operand Multiplied(Operand value, FortranType type, int count)
    {
        if (count == 1)
        {
            return value;
        }

        var half = Multiplied(value, type, count / 2);
        var square = Apply(Operator.Multiply, half, type, half, type);
        return count % 2 == 0 ? square : Apply(Operator.Multiply, square, type, value, type);
    }
}
