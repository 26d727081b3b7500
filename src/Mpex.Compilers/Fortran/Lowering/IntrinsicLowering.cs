using Mpex.Compilers.Fortran.Model;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Fortran.Lowering;

/// <summary>The code of the intrinsic functions: in line where it is short, else a call of the library.</summary>
internal sealed class IntrinsicLowering(ProcedureBuilder builder)
{
    private readonly Arithmetic arithmetic = new(builder);

    /// <summary>Applies a generic function to arguments that are all of one type.</summary>
    public Operand Apply(string name, Operand[] arguments, FortranType type, FortranType result)
    {
        var (a, b) = (arguments[0].First, arguments[^1].First);
        return (name, type.Kind) switch
        {
            (_, TypeKind.Character) => ApplyToString(name, arguments[0], arguments[^1]),
            ("REAL", _) => arithmetic.Convert(arguments[0], type, result),
            (_, TypeKind.Complex) => ApplyToComplex(name, arguments[0], type),
            ("CMPLX", _) => new Operand(builder.Convert(a, result.Ir), builder.Convert(b, result.Ir)),
            ("CHAR", _) => Character(builder.Convert(a, IrType.I32)),
            ("RAND", _) => builder.CallLibrary(name, IrType.F32),
            ("MODULO", TypeKind.Integer) => Modulo(a, b),
            ("DPROD", _) => builder.Multiply(builder.Convert(a, IrType.F64), builder.Convert(b, IrType.F64)),
            ("MAX", _) => builder.Convert(arguments.Select(each => each.First).Aggregate(arithmetic.Larger), result.Ir),
            ("MIN", _) =>
                builder.Convert(arguments.Select(each => each.First).Aggregate(arithmetic.Smaller), result.Ir),
            ("ABS", _) => Absolute(a),
            ("SIGN", _) => builder.Select(
                builder.Compare(Condition.Less, b, 0),
                builder.Unary(Op.Negate, Absolute(a)),
                Absolute(a)),
            ("DIM", _) => builder.Select(
                builder.Compare(Condition.Greater, a, b),
                builder.Subtract(a, b),
                builder.Constant(a.Type, 0)),
            ("IBITS", _) => builder.Binary(
                Op.And,
                builder.Binary(Op.ShiftRightUnsigned, a, arguments[1].First),
                builder.Unary(Op.Not, Shift(builder.Constant(a.Type, -1), b))),
            (_, TypeKind.Integer) => builder.Convert(ApplyToIntegers(name, a, b, type), result.Ir),
            ("SQRT", _) => builder.Unary(Op.SquareRoot, a),
            ("NINT", _) => builder.Convert(arithmetic.CallReal("ANINT", a), IrType.I32),
            ("FLOOR" or "CEILING", _) => builder.Convert(arithmetic.CallReal(name, a), IrType.I32),
            _ => arithmetic.CallReal(name, [.. arguments.Select(each => each.First)]),
        };
    }

    private Value Absolute(Value value) => value.Type.IsFloat()
        ? builder.Unary(Op.Absolute, value)
        : builder.Select(builder.Compare(Condition.Less, value, 0), builder.Unary(Op.Negate, value), value);

    // Unlike a remainder, it has the sign of the divisor.
    private Value Modulo(Value a, Value b)
    {
        var remainder = builder.Binary(Op.Remainder, a, b);
        var signsDiffer = builder.Compare(Condition.Less, builder.Binary(Op.Xor, remainder, b), 0);
        var isShort = builder.Binary(Op.And, builder.IsTrue(remainder), signsDiffer);
        return builder.Select(isShort, builder.Add(remainder, b), remainder);
    }

    private Operand Character(Value code)
    {
        var place = Place.Temporary(builder, FortranType.Character(1));
        builder.Store(IrType.U8, place.Address, code);
        return place.Load(builder);
    }

    private Operand ApplyToString(string name, Operand text, Operand sought) => name switch
    {
        "LEN" => text.Second,
        "TRIM" => text with { Second = ApplyToString("LEN_TRIM", text, sought).First },
        "ICHAR" => builder.Load(IrType.U8, text.First),
        "INDEX" => builder.CallLibrary(name, IrType.I32, text.First, text.Second, sought.First, sought.Second),
        _ => builder.CallLibrary(name, IrType.I32, text.First, text.Second),
    };

    private Operand ApplyToComplex(string name, Operand value, FortranType type) => name switch
    {
        "AIMAG" => value.Second,
        "CONJG" => value with { Second = builder.Unary(Op.Negate, value.Second) },
        "ABS" => arithmetic.CallReal("CABS", value.First, value.Second),
        _ => arithmetic.CallComplex($"C{name}", type, value),
    };

    private Value ApplyToIntegers(string name, Value a, Value b, FortranType type) => name switch
    {
        "MOD" => builder.Binary(Op.Remainder, a, b),
        "IAND" => builder.Binary(Op.And, a, b),
        "IOR" => builder.Binary(Op.Or, a, b),
        "IEOR" => builder.Binary(Op.Xor, a, b),
        "NOT" => builder.Unary(Op.Not, a),
        "ISHFT" => Shift(builder.Binary(Op.And, a, -1L >>> (64 - (8 * type.Size))), b),
        "RSHIFT" => builder.Binary(Op.ShiftRight, a, b),
        "BTEST" => builder.IsTrue(builder.Binary(Op.And, a, Bit(b))),
        "IBSET" => builder.Binary(Op.Or, a, Bit(b)),
        _ => builder.Binary(Op.And, a, builder.Unary(Op.Not, Bit(b))),
    };

    private Value Bit(Value number) => builder.Binary(Op.ShiftLeft, builder.Constant(number.Type, 1), number);

    /// <summary>To the left for a positive count, else to the right. A whole width leaves nothing.</summary>
    private Value Shift(Value bits, Value count)
    {
        var distance = Absolute(count);
        var shifted = builder.Choose(
            builder.Compare(Condition.Less, count, 0),
            bits.Type,
            () => builder.Binary(Op.ShiftRightUnsigned, bits, distance),
            () => builder.Binary(Op.ShiftLeft, bits, distance));
        var isWithin = builder.Compare(Condition.LessUnsigned, distance, 8 * bits.Type.Size());
        return builder.Select(isWithin, shifted, builder.Constant(bits.Type, 0));
    }
}
