using Mpex.Som;

namespace Mpex.Compilers.Assembler.Model;

/// <summary>The spaces and subspaces that need no attributes (HP Assembler Reference Manual, table 4-3).</summary>
internal static class StandardSubspaces
{
    public const string Text = "$TEXT$";
    public const string Private = "$PRIVATE$";
    public const string Code = "$CODE$";
    public const string Data = "$DATA$";
    public const string Bss = "$BSS$";

    private const string Debug = "$DEBUG$";
    private const byte UsualSortKey = 24;

    public static Space SpaceNamed(string name) => name switch
    {
        Text => new(name) { SortKey = 8 },
        Private => new(name) { Number = 1, SortKey = 16, IsPrivate = true },
        Debug => new(name) { Number = 2, SortKey = 80, IsPrivate = true, IsLoadable = false },
        _ => new(name),
    };

    /// <summary>The space and the attributes of a standard subspace; null for any other name.</summary>
    public static (string Space, Subspace Attributes)? Find(string name) => name switch
    {
        "$FIRST$" => (Text, InCode(name, 4) with { Alignment = 2048, IsFirst = true }),
        "$REAL$" => (Text, InCode(name, 4) with { IsFirst = true, IsMemoryResident = true }),
        "$MILLICODE$" => (Text, InCode(name, 8)),
        "$LIT$" => (Text, InCode(name, 16)),
        Code => (Text, InCode(name)),
        "$UNWIND$" => (Text, InCode(name, 64) with { Alignment = 4 }),
        "$RECOVER$" => (Text, InCode(name, 80) with { Alignment = 4 }),
        "$RESERVED$" => (Text, InCode(name, 82) with { Access = 0x73 }),
        "$GATE$" => (Text, InCode(name, 84) with { Access = 0x4C, IsCodeOnly = true }),
        "$GLOBAL$" => (Private, InData(name, 8)),
        "$SHORTDATA$" => (Private, InData(name, 16)),
        Data => (Private, InData(name)),
        Bss or "$HEAP$" or "$STACK$" => (Private, InData(name, 82)),
        "$PCB$" => (Private, InData(name, 82) with { Access = 0x10 }),
        "$HEADER$" => (Debug, Unloadable(name) with { IsFirst = true }),
        "$GNTT$" or "$LNTT$" or "$SLT$" or "$VT$" => (Debug, Unloadable(name)),
        _ => null,
    };

    /// <summary>The attributes of a subspace that the source names itself.</summary>
    public static Subspace DefaultIn(Space space, string name) =>
        !space.IsLoadable ? Unloadable(name) : space.IsPrivate ? InData(name) : InCode(name);

    private static Subspace InCode(string name, byte sortKey = UsualSortKey) =>
        new(name, 0) { Access = Subspace.CodeAccess, SortKey = sortKey };

    private static Subspace InData(string name, byte sortKey = UsualSortKey) =>
        new(name, 0) { Access = Subspace.DataAccess, SortKey = sortKey, Quadrant = 1 };

    private static Subspace Unloadable(string name) => new(name, 0) { Alignment = 4, IsLoadable = false };
}
