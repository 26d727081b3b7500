namespace Mpex.Compilers.Ir;

/// <summary>
/// The type of a value or of a place in memory. A short pointer is an I32; a long pointer is an I64 with the space in
/// its high word. The 8 and 16-bit types exist only in memory and at calls: their values are widened to I32.
/// </summary>
internal enum IrType : byte
{
    Void,
    I8,
    U8,
    I16,
    U16,
    I32,
    I64,
    F32,
    F64,
}

internal static class IrTypes
{
    public static int Size(this IrType type) => type switch
    {
        IrType.Void => 0,
        IrType.I8 or IrType.U8 => 1,
        IrType.I16 or IrType.U16 => 2,
        IrType.I32 or IrType.F32 => 4,
        _ => 8,
    };

    public static bool IsFloat(this IrType type) => type is IrType.F32 or IrType.F64;

    public static bool IsNarrow(this IrType type) => type is IrType.I8 or IrType.U8 or IrType.I16 or IrType.U16;

    /// <summary>The type of the value that a load of this type gives.</summary>
    public static IrType Widened(this IrType type) => type.IsNarrow() ? IrType.I32 : type;
}
