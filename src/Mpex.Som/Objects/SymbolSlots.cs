namespace Mpex.Som;

/// <summary>A file counts symbols in 20-byte slots, extension records included. The records count symbols alone.</summary>
internal sealed class SymbolSlots
{
    private readonly List<int> slotOfSymbol = [];
    private readonly List<int> symbolOfSlot = [];

    public int SlotCount => symbolOfSlot.Count;

    public void AddSymbol(int extensionRecords)
    {
        symbolOfSlot.Add(slotOfSymbol.Count);
        slotOfSymbol.Add(symbolOfSlot.Count - 1);
        for (int added = 0; added < extensionRecords; added++)
        {
            symbolOfSlot.Add(Fixup.NoSymbol);
        }
    }

    public int ToSlot(int symbol) => slotOfSymbol[symbol];

    public int ToIndex(long slot) => slot < symbolOfSlot.Count && symbolOfSlot[(int)slot] != Fixup.NoSymbol
        ? symbolOfSlot[(int)slot]
        : throw new SomFormatException(SomFault.Fixup, $"a fixup names symbol {slot}, which does not exist");
}
