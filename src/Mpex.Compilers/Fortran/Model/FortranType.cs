using Mpex.Compilers.Common;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Fortran.Model;

internal enum TypeKind
{
    // The numeric kinds are in the order in which a mixed operation widens them. The run-time library knows these
    // numbers.
    Integer,
    Real,
    Complex,
    Logical,
    Character,

    /// <summary>A procedure or a label as an argument.</summary>
    None,
}

/// <summary>A type and its size in bytes.</summary>
internal readonly record struct FortranType(TypeKind Kind, int Size)
{
    /// <summary>The size of a string whose length is known only at run time.</summary>
    public const int UnknownLength = -1;

    public static FortranType Integer => new(TypeKind.Integer, 4);

    public static FortranType LongInteger => new(TypeKind.Integer, 8);

    public static FortranType Real => new(TypeKind.Real, 4);

    public static FortranType Double => new(TypeKind.Real, 8);

    public static FortranType Complex => new(TypeKind.Complex, 8);

    public static FortranType DoubleComplex => new(TypeKind.Complex, 16);

    public static FortranType Logical => new(TypeKind.Logical, 4);

    public static FortranType None => new(TypeKind.None, 0);

    public bool IsNumeric => Kind <= TypeKind.Complex;

    public bool IsInteger => Kind == TypeKind.Integer;

    public bool IsComplex => Kind == TypeKind.Complex;

    public bool IsCharacter => Kind == TypeKind.Character;

    /// <summary>The type of each half of a complex number; any other type itself.</summary>
    public FortranType Part => IsComplex ? new(TypeKind.Real, Size / 2) : this;

    public int Alignment => IsCharacter ? 1 : Part.Size;

    /// <summary>The machine type of a scalar, or of each half of a complex number.</summary>
    public IrType Ir => Part switch
    {
        (TypeKind.Real, 4) => IrType.F32,
        (TypeKind.Real, _) => IrType.F64,
        (_, 1) => IrType.I8,
        (_, 2) => IrType.I16,
        (_, 8) => IrType.I64,
        _ => IrType.I32,
    };

    public bool IsSupported => this is (TypeKind.Integer, 1 or 2 or 4 or 8) or (TypeKind.Logical, 1 or 2 or 4)
        or (TypeKind.Real, 4 or 8) or (TypeKind.Complex, 8 or 16)
        or (TypeKind.Character, > 0 and <= FortranLimits.CharacterLength);

    public static FortranType Character(int length) => new(TypeKind.Character, length);

    /// <summary>The type in which two numbers are combined.</summary>
    public static FortranType Common(FortranType left, FortranType right)
    {
        var (wider, other) = left.Kind >= right.Kind ? (left, right) : (right, left);
        int part = other.IsInteger && !wider.IsInteger ? wider.Part.Size : Math.Max(wider.Part.Size, other.Part.Size);
        return wider with { Size = wider.IsComplex ? 2 * part : part };
    }

    /// <summary>This type with another size in bytes.</summary>
    public FortranType Resized(int size, SourcePosition position) => this with { Size = size } switch
    {
        { IsSupported: true } type => type,
        _ => throw new SourceErrorException(position, $"{Kind.ToString().ToUpperInvariant()}*{size} is not supported"),
    };

    /// <summary>This type with a kind number of Fortran 90, which is the size of a part.</summary>
    public FortranType OfKind(int kind, SourcePosition position) => Resized(IsComplex ? 2 * kind : kind, position);

    public override string ToString() => this switch
    {
        (TypeKind.None, _) => "a procedure or label",
        (TypeKind.Real, 8) => "DOUBLE PRECISION",
        (TypeKind.Character, _) or (TypeKind.Complex, 8) or (_, 4) => Kind.ToString().ToUpperInvariant(),
        _ => $"{Kind.ToString().ToUpperInvariant()}*{Size}",
    };
}
