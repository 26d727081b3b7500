namespace Mpex.Linker.Model;

/// <summary>A word that holds a symbol's address plus an addend: a DXRT slot, or a word of the address pool.</summary>
/// <param name="Pool">Null for a DXRT slot, whose offset is from DP.</param>
internal sealed record AddressSlot(LinkSymbol Symbol, int Addend, Piece? Pool, int Offset)
{
    public int OffsetFrom(uint dp) => Pool is null ? Offset : (int)(Pool.Address - dp) + Offset;
}
