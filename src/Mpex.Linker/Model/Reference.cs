using Mpex.Linker.Stubs;
using Mpex.Som;

namespace Mpex.Linker.Model;

/// <summary>What a patched word wants to know of its target.</summary>
internal enum ReferenceKind : byte
{
    Address,
    OffsetFromDp,
    Plabel,
    RelativeCall,
    AbsoluteCall,
    Expression,

    /// <summary>The word becomes a NOP.</summary>
    Breakpoint,
}

/// <summary>A word to patch: a fixup with its symbol resolved and its defaults filled in.</summary>
internal sealed class Reference(Piece piece, int offset, ReferenceKind kind, LinkSymbol target)
{
    public Piece Piece { get; } = piece;

    public int Offset { get; } = offset;

    public uint Address => Piece.Address + (uint)Offset;

    public ReferenceKind Kind { get; set; } = kind;

    public bool IsCall => Kind is ReferenceKind.RelativeCall or ReferenceKind.AbsoluteCall;

    public LinkSymbol Target { get; } = target;

    public int Constant { get; init; }

    /// <summary>The word as the compiler left it.</summary>
    public uint Word { get; init; }

    /// <summary>False for a data word, which takes its value whole.</summary>
    public bool IsInstruction { get; init; }

    /// <summary>Never <see cref="FieldSelector.Default"/>.</summary>
    public FieldSelector Selector { get; init; } = FieldSelector.Full;

    public RoundingMode Mode { get; init; }

    public SequenceRoles Sequence { get; init; }

    public ArgumentLocations Arguments { get; set; }

    /// <summary>The stack operations of an expression, in order.</summary>
    public Fixup[]? Expression { get; init; }

    /// <summary>Where the word leads instead of to its target.</summary>
    public Stub? Stub { get; set; }

    /// <summary>The word near DP that the instruction loads instead of forming an address.</summary>
    public AddressSlot? Slot { get; set; }
}
