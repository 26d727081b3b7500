using Mpex.Compilers.Common;
using Mpex.Compilers.Fortran.Model;

namespace Mpex.Compilers.Fortran.Parsing;

/// <summary>
/// An intrinsic function: those of FORTRAN 77's table 5, and the later ones that programs take for granted. A specific
/// name such as DSQRT is its generic function with the type of the arguments fixed.
/// </summary>
/// <param name="Generic">The generic name.</param>
/// <param name="Argument">The type that a specific name takes, or null.</param>
/// <param name="Result">The type of the result where the generic function's rule does not give it.</param>
internal sealed record IntrinsicFunction(string Generic, FortranType? Argument = null, FortranType? Result = null)
{
    public int LeastArguments => Generic switch
    {
        "MOD" or "SIGN" or "DIM" or "DPROD" or "MAX" or "MIN" or "ATAN2" or "INDEX" or "LGE" or "LGT" or "LLE" or "LLT"
            or "IAND" or "IOR" or "IEOR" or "ISHFT" or "BTEST" or "IBSET" or "IBCLR" or "RSHIFT" or "MODULO" => 2,
        "IBITS" => 3,
        "RAND" => 0,
        _ => 1,
    };

    public bool CanBePassed => Comparison is null
        && Generic is not ("CONVERT" or "CMPLX" or "MAX" or "MIN" or "RAND" or "KIND" or "HUGE" or "TINY" or "EPSILON")
        && Generic is not ("CHAR" or "ICHAR" or "TRIM" or "ADJUSTL" or "ADJUSTR");

    /// <summary>The type of the arguments when the function itself is passed as an argument.</summary>
    public FortranType PassedArgument => Argument ?? Kinds[0] switch
    {
        TypeKind.Character => FortranType.Character(FortranType.UnknownLength),
        TypeKind.Integer => FortranType.Integer,
        TypeKind.Complex => FortranType.Complex,
        _ => FortranType.Real,
    };

    private int MostArguments => Generic switch
    {
        "MAX" or "MIN" => int.MaxValue,
        "CMPLX" => 2,
        "RAND" => 1,
        _ => LeastArguments,
    };

    /// <summary>What the generic function takes. The first is what its name means as a specific one.</summary>
    private TypeKind[] Kinds => Generic switch
    {
        "CONVERT" or "REAL" or "CMPLX" or "ABS" or "KIND" => [TypeKind.Real, TypeKind.Integer, TypeKind.Complex],
        "MOD" or "MODULO" or "HUGE" or "RAND" => [TypeKind.Integer, TypeKind.Real],
        "SIGN" or "DIM" or "MAX" or "MIN" => [TypeKind.Real, TypeKind.Integer],
        "SQRT" or "EXP" or "LOG" or "SIN" or "COS" => [TypeKind.Real, TypeKind.Complex],
        "AIMAG" or "CONJG" => [TypeKind.Complex],
        "LEN" or "LEN_TRIM" or "INDEX" or "ICHAR" or "LGE" or "LGT" or "LLE" or "LLT" => [TypeKind.Character],
        "TRIM" or "ADJUSTL" or "ADJUSTR" => [TypeKind.Character],
        "CHAR" or "NOT" or "BTEST" or "RSHIFT" or "IAND" or "IOR" or "IEOR" or "ISHFT" or "IBSET" or "IBCLR"
            or "IBITS" => [TypeKind.Integer],
        _ => [TypeKind.Real],
    };

    private Operator? Comparison => Generic switch
    {
        "LGE" => Operator.GreaterOrEqual,
        "LGT" => Operator.Greater,
        "LLE" => Operator.LessOrEqual,
        "LLT" => Operator.Less,
        _ => null,
    };

    public static IntrinsicFunction? Find(string name) => FindStandard(name) ?? FindExtension(name);

    /// <summary>A name that FORTRAN 77 leaves free, so that a program may well define it.</summary>
    public static IntrinsicFunction? FindExtension(string name) => name switch
    {
        "IAND" or "IOR" or "IEOR" or "NOT" or "ISHFT" or "IBSET" or "IBCLR" or "IBITS" or "RSHIFT" => new(name),
        "MODULO" or "ADJUSTL" or "ADJUSTR" or "HUGE" or "TINY" or "EPSILON" or "SIND" or "COSD" or "TAND" => new(name),
        "AND" or "OR" => new($"I{name}"),
        "XOR" => new("IEOR"),
        "LSHIFT" => new("ISHFT"),
        "BTEST" => new(name, null, FortranType.Logical),
        "LEN_TRIM" or "LNBLNK" => new("LEN_TRIM", null, FortranType.Integer),
        "TRIM" => new(name, null, FortranType.Character(FortranType.UnknownLength)),
        "ACHAR" => FindStandard("CHAR"),
        "IACHAR" => FindStandard("ICHAR"),
        "FLOOR" or "CEILING" or "KIND" => new(name, null, FortranType.Integer),
        "RAND" or "RAN" => new("RAND", null, FortranType.Real),
        _ => null,
    };

    private static IntrinsicFunction? FindStandard(string name) => name switch
    {
        "INT" => new("CONVERT", null, FortranType.Integer),
        "IFIX" => new("CONVERT", FortranType.Real, FortranType.Integer),
        "IDINT" => new("CONVERT", FortranType.Double, FortranType.Integer),
        "FLOAT" => new("CONVERT", FortranType.Integer, FortranType.Real),
        "DFLOAT" => new("CONVERT", FortranType.Integer, FortranType.Double),
        "SNGL" => new("CONVERT", FortranType.Double, FortranType.Real),
        "DBLE" or "DREAL" => new("CONVERT", null, FortranType.Double),
        "CMPLX" => new(name, null, FortranType.Complex),
        "DCMPLX" => new("CMPLX", null, FortranType.DoubleComplex),
        "NINT" or "LEN" or "INDEX" or "ICHAR" => new(name, null, FortranType.Integer),
        "IDNINT" => new("NINT", FortranType.Double, FortranType.Integer),
        "CHAR" => new(name, null, FortranType.Character(1)),
        "LGE" or "LGT" or "LLE" or "LLT" => new(name, null, FortranType.Logical),
        "DPROD" => new(name, FortranType.Real, FortranType.Double),
        "REAL" or "AINT" or "ANINT" or "ABS" or "MOD" or "SIGN" or "DIM" or "MAX" or "MIN" or "AIMAG" or "CONJG"
            or "SQRT" or "EXP" or "LOG" or "LOG10" or "SIN" or "COS" or "TAN" or "ASIN" or "ACOS" or "ATAN" or "ATAN2"
            or "SINH" or "COSH" or "TANH" => new(name),
        "IABS" or "ISIGN" or "IDIM" => new(name[1..], FortranType.Integer),
        "AMOD" or "ALOG" or "ALOG10" => new(name[1..], FortranType.Real),
        "DINT" or "DNINT" => new($"A{name[1..]}", FortranType.Double),
        "DABS" or "DMOD" or "DSIGN" or "DDIM" or "DSQRT" or "DEXP" or "DLOG" or "DLOG10" or "DSIN" or "DCOS" or "DTAN"
            or "DASIN" or "DACOS" or "DATAN" or "DATAN2" or "DSINH" or "DCOSH" or "DTANH" =>
                new(name[1..], FortranType.Double),
        "CABS" or "CSQRT" or "CEXP" or "CLOG" or "CSIN" or "CCOS" => new(name[1..], FortranType.Complex),
        "ZABS" or "ZSQRT" or "ZEXP" or "ZLOG" or "ZSIN" or "ZCOS" or "DCONJG" =>
            new(name[1..], FortranType.DoubleComplex),
        "DIMAG" => new("AIMAG", FortranType.DoubleComplex),
        "MAX0" or "MIN0" => new(name[..3], FortranType.Integer),
        "MAX1" or "MIN1" => new(name[..3], FortranType.Real, FortranType.Integer),
        "AMAX0" or "AMIN0" => new(name[1..4], FortranType.Integer, FortranType.Real),
        "AMAX1" or "AMIN1" => new(name[1..4], FortranType.Real),
        "DMAX1" or "DMIN1" => new(name[1..4], FortranType.Double),
        _ => null,
    };

    public FortranType ResultFor(FortranType argument) => Result ?? Generic switch
    {
        "ABS" or "AIMAG" => argument.Part,
        "REAL" => argument.IsComplex ? argument.Part : FortranType.Real,
        _ => argument,
    };

    public Expression Apply(string name, List<Expression> arguments, SourcePosition position)
    {
        if (name is "INT" or "REAL" && arguments is [var converted, Constant { Type.IsInteger: true } kind])
        {
            var wanted = ResultFor(FortranType.Real).OfKind(kind.Integer, kind.Position);
            return (this with { Result = wanted }).Apply(name, [converted], position);
        }

        if (arguments.Count < LeastArguments || arguments.Count > MostArguments)
        {
            throw new SourceErrorException(position, $"{name} cannot take {arguments.Count} argument(s)");
        }

        var kinds = Argument is { } only ? [only.Kind] : Kinds;
        if (arguments.Find(each =>
            !kinds.Contains(each.Type.Kind) || (each.Type.IsComplex && arguments.Count > 1)) is { } wrong)
        {
            throw new SourceErrorException(wrong.Position, $"{name} cannot take an argument that is {wrong.Type}");
        }

        arguments = arguments.Count > 0 ? arguments : [Operators.Integer(0, position)];
        var type =
            arguments.Select(each => each.Type).Append(Argument ?? arguments[0].Type).Aggregate(FortranType.Common);
        var result = ResultFor(type);
        return (Generic, arguments) switch
        {
            ("CONVERT" or "REAL" or "CMPLX", [Constant constant]) => Operators.Convert(constant, result),
            ("CONVERT" or "REAL" or "CMPLX", [var value]) => new Conversion(value, result),
            ("CHAR", [Constant code]) => new Text([(byte)code.Integer], position),
            ("ICHAR", [Text { Bytes: [var code] }]) => Operators.Integer(code, position),
            ("LEN", [{ Type.Size: >= 0 and var length }]) => Operators.Integer(length, position),
            ("KIND", _) => Operators.Integer(type.Part.Size, position),
            ("HUGE" or "TINY" or "EPSILON", _) => Limit(type, position),
            (_, [var left, var right]) when Comparison is { } comparison =>
                Operators.Apply(comparison, name, position, left, right),
            _ => new IntrinsicCall(
                Generic,
                type.IsCharacter ? arguments : arguments.ConvertAll(each => Operators.Convert(each, type)),
                result,
                position),
        };
    }

    private Constant Limit(FortranType type, SourcePosition position)
    {
        bool isSingle = type == FortranType.Real;
        double limit = Generic switch
        {
            "TINY" => Math.ScaleB(1, isSingle ? -126 : -1022),
            "EPSILON" => Math.ScaleB(1, isSingle ? -23 : -52),
            _ when !type.IsInteger => isSingle ? float.MaxValue : double.MaxValue,
            _ when type.Size <= 4 => (1L << ((8 * type.Size) - 1)) - 1,
            _ => throw new SourceErrorException(position, $"HUGE of {type} is not supported"),
        };
        return new Constant(limit, type, position);
    }
}
