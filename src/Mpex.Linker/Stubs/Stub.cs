using Mpex.Linker.Model;
using Mpex.Som;

namespace Mpex.Linker.Stubs;

/// <summary>A few instructions that the linker puts between a call and its target.</summary>
internal sealed class Stub(StubKind kind, Island island, LinkSymbol target)
{
    public StubKind Kind { get; } = kind;

    public Island Island { get; } = island;

    public LinkSymbol Target { get; } = target;

    public int Addend { get; init; }

    /// <summary>The stub that this one hands the call to, if it does not branch to the target itself.</summary>
    public Stub? Next { get; init; }

    public ParameterMoves Moves { get; init; } = ParameterMoves.None;

    /// <summary>The stub's own BL does not reach its destination, so a long branch follows it.</summary>
    public bool IsFar { get; set; }

    /// <summary>From the start of the island.</summary>
    public int Offset { get; set; }

    public uint Address => Island.Piece.Address + (uint)Offset;

    public uint Destination => Next?.Address ?? (Target.Address + (uint)Addend);
}
