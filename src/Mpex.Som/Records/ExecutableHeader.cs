namespace Mpex.Som;

/// <summary>What only a linked module has: the MPE SOM auxiliary header, its DP and its loader fixups.</summary>
public sealed record ExecutableHeader
{
    /// <summary>The size of an XRT entry, and of the header before a module's first entry.</summary>
    public const int XrtEntrySize = 32;

    /// <summary>Where LP, the address of the module's XRT sub-table, lies from DP.</summary>
    public const int LpOffset = -4;

    /// <summary>The first DXRT slot's offset from DP. Later slots lie below it.</summary>
    public const int FirstDxrtSlot = -12;

    /// <summary>The address that the linker assumed for DP. The module's data starts there.</summary>
    public uint PresumedDp { get; init; }

    public bool SharesData { get; init; }

    /// <summary>The number of XRT entries, without the sub-table's header.</summary>
    public int XrtCount { get; init; }

    /// <summary>The number of DXRT slots, extra slots included.</summary>
    public int DxrtCount { get; init; }

    public uint UnwindStart { get; init; }

    public uint UnwindEnd { get; init; }

    public uint RecoverStart { get; init; }

    public uint RecoverEnd { get; init; }

    public IReadOnlyList<LoaderFixup> LoaderFixups { get; init; } = [];
}

public enum LoaderFixupType
{
    SpaceId = 0,

    /// <summary>Adds the real DP less the constant, which is the presumed DP.</summary>
    DataPointer = 1,

    /// <summary>Adds the address of the module's XRT sub-table.</summary>
    Plabel = 2,

    /// <summary>Adds the contents of the DXRT slot at DP + constant.</summary>
    ImportedData = 3,

    /// <summary>Fills the slot at DP + space offset with the slot at DP + constant, plus the space index.</summary>
    ExtraDxrtSlot = 4,
}

/// <param name="SpaceOffset">The link-time address of the data word to patch.</param>
public readonly record struct LoaderFixup(LoaderFixupType Type, int SpaceIndex, uint SpaceOffset, int Constant);
