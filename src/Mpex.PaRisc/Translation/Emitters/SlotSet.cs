using System.Numerics;

namespace Mpex.PaRisc.Translation.Emitters;

/// <summary>A set of the slots of a <see cref="RegisterCache"/>. Only the first 64 stay cached across a join.</summary>
internal struct SlotSet(ulong low)
{
    private ulong middle;
    private ulong high;

    public ulong Low { get; set; } = low;

    public readonly bool IsEmpty => (Low | middle | high) == 0;

    public readonly int First =>
        Low != 0 ? BitOperations.TrailingZeroCount(Low)
        : middle != 0 ? 64 + BitOperations.TrailingZeroCount(middle)
        : 128 + BitOperations.TrailingZeroCount(high);

    public bool this[int slot]
    {
        readonly get => (((slot < 64 ? Low : slot < 128 ? middle : high) >> slot) & 1) != 0;
        set
        {
            ulong change = value == this[slot] ? 0 : 1UL << slot;
            Low ^= slot < 64 ? change : 0;
            middle ^= slot is >= 64 and < 128 ? change : 0;
            high ^= slot >= 128 ? change : 0;
        }
    }
}
