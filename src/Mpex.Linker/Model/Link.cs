using Mpex.Linker.Stubs;
using Mpex.Som;

namespace Mpex.Linker.Model;

internal enum LinkKind
{
    Program,
    LibraryModule,
    Relocatable,
}

/// <summary>One link in progress: what each pass leaves for the next.</summary>
internal sealed class Link(LinkRequest request, LinkKind kind, uint codeStart)
{
    public LinkRequest Request { get; } = request;

    public LinkKind Kind { get; } = kind;

    /// <summary>A library module's code may be moved, and its data is loaded anywhere.</summary>
    public bool IsMovable => Kind == LinkKind.LibraryModule;

    public uint CodeStart { get; } = codeStart;

    public Diagnostics Diagnostics { get; } = new();

    public List<LinkModule> Modules { get; } = [];

    /// <summary>Of the modules taken in so far.</summary>
    public long InitializedBytes { get; set; }

    /// <summary>Some modules were not taken in, so whatever later passes said of the symbols would mislead.</summary>
    public bool IsAbandoned => InitializedBytes > SomLimits.InitializedBytes || Diagnostics.Damage is not null;

    public SymbolTable Symbols { get; } = new();

    public SpaceTable Spaces { get; } = new();

    /// <summary>The modules' subspaces in order of input, then those that the linker makes.</summary>
    public List<Piece> Pieces { get; } = [];

    public StandardPieces Standard { get; } = new();

    /// <summary>In order of space, then of address.</summary>
    public List<OutputSubspace> Outputs { get; } = [];

    /// <summary>This list and the next three are in order of address.</summary>
    public List<Reference> References { get; } = [];

    public List<UnwindRegion> UnwindRegions { get; } = [];

    public List<RecoverRegion> RecoverRegions { get; } = [];

    public List<Statement> Statements { get; } = [];

    public List<Island> Islands { get; } = [];

    public int XrtCount { get; set; }

    public List<AddressSlot> DxrtSlots { get; } = [];

    /// <summary>The address that the link assumes for DP.</summary>
    public uint Dp { get; set; }

    public List<LoaderFixup> LoaderFixups { get; } = [];
}
