using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Pascal.Semantics;

internal static class StandardTypes
{
    public static OrdinalType Integer { get; } = new(null, int.MinValue, int.MaxValue, IrType.I32) { Name = "integer" };

    public static OrdinalType ShortInt { get; } = new(
        Integer,
        short.MinValue,
        short.MaxValue,
        IrType.I16)
    { Name = "shortint" };

    public static OrdinalType Bit16 { get; } = new(Integer, 0, ushort.MaxValue, IrType.U16) { Name = "bit16" };

    public static OrdinalType Char { get; } = new(null, 0, byte.MaxValue, IrType.U8) { Name = "char" };

    public static OrdinalType Boolean { get; } = new(null, 0, 1, IrType.U8)
    {
        Name = "boolean",
        ValueNames = ["false", "true"],
    };

    public static RealType Real { get; } = new(IrType.F32) { Name = "real" };

    public static RealType LongReal { get; } = new(IrType.F64) { Name = "longreal" };

    public static FileType Text { get; } = new(Char, isText: true)
    {
        Name = "text",
        ContainsFile = true,
    };

    public static PointerType AnyPointer { get; } = new("") { Name = "localanyptr" };

    /// <summary>The type of a quoted string, and what the name STRING alone means.</summary>
    public static StringType AnyString { get; } = new(0) { Name = "string" };
}
