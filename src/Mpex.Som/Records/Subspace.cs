namespace Mpex.Som;

public sealed record Space(string Name)
{
    public bool IsLoadable { get; init; } = true;

    public bool IsDefined { get; init; } = true;

    /// <summary>A private space is data, copied for each process. Any other is code.</summary>
    public bool IsPrivate { get; init; }

    public byte SortKey { get; init; }

    public int Number { get; init; }
}

public sealed record Subspace(string Name, int SpaceIndex)
{
    public const byte CodeAccess = 0x2C;
    public const byte DataAccess = 0x1F;

    /// <summary>Three bits of type, then two of PL1 (read level, or xleast) and two of PL2 (write level).</summary>
    public byte Access { get; init; }

    public byte Quadrant { get; init; }

    public byte SortKey { get; init; }

    public bool IsLoadable { get; init; } = true;

    public bool IsMemoryResident { get; init; }

    public bool IsInitiallyFrozen { get; init; }

    public bool IsCommon { get; init; }

    public bool IsDuplicateCommon { get; init; }

    public bool IsComdat { get; init; }

    public bool IsFirst { get; init; }

    public bool IsCodeOnly { get; init; }

    /// <summary>The subspace forms one unit with the one before it.</summary>
    public bool IsContinuation { get; init; }

    /// <summary>The assumed address in an object, the final one in a linked module.</summary>
    public uint Start { get; init; }

    public int Length { get; init; }

    public int Alignment { get; init; } = 8;

    /// <summary>
    /// The first bytes of the subspace; the rest, up to <see cref="Length"/>, are zeros. The fixup stream's
    /// zero runs and repeats, fill words and replication are already expanded.
    /// </summary>
    public ReadOnlyMemory<byte> Data { get; init; }

    /// <summary>In order of offset. A fixup that patches a word lies wholly within <see cref="Data"/>.</summary>
    public IReadOnlyList<Fixup> Fixups { get; init; } = [];

    public uint End => Start + (uint)Length;
}
