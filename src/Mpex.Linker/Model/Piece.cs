using Mpex.Linker.Stubs;
using Mpex.Som;

namespace Mpex.Linker.Model;

internal enum Region
{
    /// <summary>An absolute value, or a symbol with no definition.</summary>
    None,
    Code,
    Data,
    Unloadable,
}

/// <summary>What the linker places as a unit: a subspace of an input module, or one that it makes itself.</summary>
/// <param name="space">An index into the link's <see cref="SpaceTable"/>.</param>
internal sealed class Piece(Subspace subspace, int space, LinkModule? module = null)
{
    private OutputSubspace? output;

    public Subspace Subspace { get; } = subspace;

    public int Space { get; } = space;

    public LinkModule? Module { get; } = module;

    public string Name => Subspace.Name;

    /// <summary>The file to name in a message.</summary>
    public string File => Module?.File ?? "";

    public Region Region => SpaceTable.RegionOf(Space);

    public int Length { get; set; } = subspace.Length;

    public int Alignment { get; init; } = subspace.Alignment;

    /// <summary>Set when the linker itself fills the piece, in the output subspace.</summary>
    public bool IsGenerated { get; init; }

    public int InitializedLength => IsGenerated ? Length : Subspace.Data.Length;

    /// <summary>False for debug information that NODEBUG drops.</summary>
    public bool IsPlaced => output is not null;

    public OutputSubspace Output
    {
        get => output ?? throw new InvalidOperationException($"{Name} has no place yet.");
        set => output = value;
    }

    public uint Address { get; set; }

    /// <summary>The piece's bytes in the output.</summary>
    public Span<byte> Contents =>
        InitializedLength == 0 ? [] : Output.Data.AsSpan((int)(Address - Output.Start), InitializedLength);

    /// <summary>The least privileged level among the procedures here, if there are any.</summary>
    public int? PrivilegeLevel { get; set; }

    /// <summary>The most room that the stubs of its calls and procedures can take.</summary>
    public long StubAllowance { get; set; }

    public Island? IslandBefore { get; set; }

    /// <summary>Only a piece too large for one island to serve has one after it too.</summary>
    public Island? IslandAfter { get; set; }

    /// <summary>Makes an empty piece for the same output subspace, to be filled by the linker.</summary>
    public Piece Sibling(int alignment) => new(Subspace with { Data = default, Fixups = [], Length = 0 }, Space)
    {
        Alignment = alignment,
        IsGenerated = true,
    };
}
