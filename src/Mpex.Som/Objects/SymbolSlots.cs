namespace Mpex.Som;

/// <summary>
/// A file counts symbols in 20-byte slots, extension records included. The records count symbols alone.
/// </summary>
internal sealed class SymbolSlots
{
    private readonly List<int> slotOfLaterSymbol = [];
    private readonly List<int> symbolOfLaterSlot = [];

    /// <summary>
    /// The symbols before the first extension record, often all of them, have their own index as their slot.
    /// </summary>
    private int plainCount;

    public int SlotCount => plainCount + symbolOfLaterSlot.Count;

    public void AddSymbol(int extensionRecords)
    {
        if (extensionRecords == 0 && slotOfLaterSymbol.Count == 0)
        {
            plainCount++;
            return;
        }

        slotOfLaterSymbol.Add(SlotCount);
        symbolOfLaterSlot.Add(plainCount + slotOfLaterSymbol.Count - 1);
        for (int added = 0; added < extensionRecords; added++)
        {
            symbolOfLaterSlot.Add(Fixup.NoSymbol);
        }
    }

    public int ToSlot(int symbol) => symbol < plainCount ? symbol : slotOfLaterSymbol[symbol - plainCount];

    public int ToIndex(long slot)
    {
        int symbol = slot < plainCount ? (int)slot
            : slot < SlotCount ? symbolOfLaterSlot[(int)slot - plainCount]
            : Fixup.NoSymbol;
        return symbol != Fixup.NoSymbol
            ? symbol
            : throw new SomFormatException(SomFault.Fixup, $"a fixup names symbol {slot}, which does not exist");
    }
}
