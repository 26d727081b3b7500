using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Pascal.Model;

internal static class StandardTypes
{
    public static OrdinalType Integer { get; } = new(null, int.MinValue, int.MaxValue, IrType.I32) { Name = "integer" };

    public static OrdinalType ShortInt { get; } = Subrange("shortint", short.MinValue, short.MaxValue, IrType.I16);

    public static OrdinalType Bit16 { get; } = Subrange("bit16", 0, ushort.MaxValue, IrType.U16);

    public static OrdinalType Byte { get; } = Subrange("byte", 0, byte.MaxValue, IrType.U8);

    public static LongIntType LongInt { get; } = new() { Name = "longint" };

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

    /// <summary>The type of a quoted string, and what the name STRING alone means for a VAR parameter.</summary>
    public static StringType AnyString { get; } = new(0) { Name = "string" };

    /// <summary>What the name STRING alone means elsewhere.</summary>
    public static StringType DefaultString { get; } = new(255) { Name = "string" };

    private static OrdinalType Subrange(string name, long low, long high, IrType storage) =>
        new(Integer, low, high, storage) { Name = name };
}
