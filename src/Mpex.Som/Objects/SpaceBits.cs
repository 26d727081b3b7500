namespace Mpex.Som;

/// <summary>The flag words of space, subspace and init pointer records.</summary>
internal static class SpaceBits
{
    public const uint ReplicateInit = 0x00000080;
    public const uint ThreadSpecific = 0x00000020;

    private const uint SpaceLoadable = 0x80000000;
    private const uint SpaceDefined = 0x40000000;
    private const uint SpacePrivate = 0x20000000;
    private const uint MemoryResident = 0x01000000;
    private const uint DuplicateCommon = 0x00800000;
    private const uint Common = 0x00400000;
    private const uint Loadable = 0x00200000;
    private const uint InitiallyFrozen = 0x00040000;
    private const uint First = 0x00020000;
    private const uint CodeOnly = 0x00010000;
    private const uint Continuation = 0x00000040;
    private const uint Comdat = 0x00000010;
    private const uint InitHasData = 0x01000000;

    public static Space ToSpace(string name, uint flags, int number) => new(name)
    {
        IsLoadable = (flags & SpaceLoadable) != 0,
        IsDefined = (flags & SpaceDefined) != 0,
        IsPrivate = (flags & SpacePrivate) != 0,
        SortKey = (byte)(flags >> 8),
        Number = number,
    };

    public static uint Of(Space space) =>
        (uint)space.SortKey << 8
        | Bit.If(space.IsLoadable, SpaceLoadable)
        | Bit.If(space.IsDefined, SpaceDefined)
        | Bit.If(space.IsPrivate, SpacePrivate);

    public static Subspace ToSubspace(string name, int spaceIndex, uint flags) => new(name, spaceIndex)
    {
        Access = (byte)(flags >> 25),
        Quadrant = (byte)(flags >> 19 & 3),
        SortKey = (byte)(flags >> 8),
        IsMemoryResident = (flags & MemoryResident) != 0,
        IsDuplicateCommon = (flags & DuplicateCommon) != 0,
        IsCommon = (flags & Common) != 0,
        IsLoadable = (flags & Loadable) != 0,
        IsInitiallyFrozen = (flags & InitiallyFrozen) != 0,
        IsFirst = (flags & First) != 0,
        IsCodeOnly = (flags & CodeOnly) != 0,
        IsContinuation = (flags & Continuation) != 0,
        IsComdat = (flags & Comdat) != 0,
    };

    public static uint Of(Subspace subspace) =>
        (uint)subspace.Access << 25
        | (uint)subspace.Quadrant << 19
        | (uint)subspace.SortKey << 8
        | Bit.If(subspace.IsMemoryResident, MemoryResident)
        | Bit.If(subspace.IsDuplicateCommon, DuplicateCommon)
        | Bit.If(subspace.IsCommon, Common)
        | Bit.If(subspace.IsLoadable, Loadable)
        | Bit.If(subspace.IsInitiallyFrozen, InitiallyFrozen)
        | Bit.If(subspace.IsFirst, First)
        | Bit.If(subspace.IsCodeOnly, CodeOnly)
        | Bit.If(subspace.IsContinuation, Continuation)
        | Bit.If(subspace.IsComdat, Comdat);

    public static uint OfInitPointer(byte access, bool hasData) => (uint)access << 25 | Bit.If(hasData, InitHasData);
}
