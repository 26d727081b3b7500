namespace Mpex.Compilers.Ir;

/// <summary>
/// The type of a parameter, argument or result: a scalar, or a structure by value.
/// The value that stands for a structure is always its address.
/// </summary>
internal readonly record struct PassedType(IrType Scalar, int Size, int Alignment, bool IsStructure)
{
    public static implicit operator PassedType(IrType type) => new(type, type.Size(), type.Size(), false);

    public static PassedType Structure(int size, int alignment) => new(IrType.I32, size, alignment, true);

    /// <summary>A structure of more than 64 bits travels by address.</summary>
    public bool IsIndirect => IsStructure && (Size > 8 || Size == 0);

    /// <summary>What the registers or argument words hold.</summary>
    public IrType Carrier => IsStructure && !IsIndirect && Size > 4 ? IrType.I64 : Scalar.Widened();
}

/// <summary>An argument of a call. A scalar <see cref="Ir.Value"/> converts to one by itself.</summary>
internal readonly record struct Argument(Value Value, PassedType Type)
{
    public static implicit operator Argument(Value value) => new(value, value.Type);
}
