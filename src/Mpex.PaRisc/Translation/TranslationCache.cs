using System.Runtime.CompilerServices;
using Mpex.PaRisc.Instructions;
using Mpex.PaRisc.Memory;
using Mpex.PaRisc.Translation.Analysis;

namespace Mpex.PaRisc.Translation;

/// <summary>
/// The translated code of one code space, for all the processes that map it. Readers take no lock: at worst they miss
/// a new entry or lose a count.
/// </summary>
internal sealed unsafe class TranslationCache(CodeSpace code)
{
    private const int Levels = 4;

    private readonly Lock gate = new();

    // Indexed by an instruction's entry number and the privilege level, since a region serves one level.
    private volatile EntryPoint?[] entries = new EntryPoint?[Levels];
    private int lastNumber;
    private long translatedNodes;

    public bool IsFull => translatedNodes > Translator.MostNodes || lastNumber == ushort.MaxValue;

    /// <summary>
    /// The trips through the dispatcher that justify translating a region again. A small program is soon worth it. In a
    /// large one the new region will be large too, and the bar rises with each attempt, so that the attempts end.
    /// </summary>
    public long PatienceWith(Region region) =>
        (10_000L + (100 * region.Size) + (30 * translatedNodes)) << (2 * region.Generation);

    public EntryPoint? Find(uint pc) => code.Contains(pc) ? Find(code.At(pc), pc) : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public EntryPoint? Find(Decoded* instruction, uint pc)
    {
        EntryPoint?[] known = entries;
        uint index = (instruction->Entry * (uint)Levels) + (pc & 3);
        return index < known.Length ? known[index] : null;
    }

    public void Add(Translated translated)
    {
        var (region, starts, core) = translated;
        lock (gate)
        {
            translatedNodes += region.Size;
            region.Patience = PatienceWith(region);
            for (int i = 0; i < starts.Count; i++)
            {
                // Near the edge of a full region, the entry that another region has is likely the better one.
                if (Find(starts[i].Pc) is not { Region.Size: > RegionFinder.SmallRegion } || core.Contains(starts[i]))
                {
                    Install(starts[i].Pc, new EntryPoint(region, i));
                }
            }
        }
    }

    private void Install(uint pc, EntryPoint entry)
    {
        Decoded* instruction = code.At(pc);
        if (instruction->Entry == 0 && lastNumber == ushort.MaxValue)
        {
            return;
        }

        int number = instruction->Entry == 0 ? ++lastNumber : instruction->Entry;
        if (number * Levels >= entries.Length)
        {
            var larger = new EntryPoint?[entries.Length * 4];
            entries.CopyTo(larger, 0);
            entries = larger;
        }

        entry.Uses = Find(pc)?.Uses ?? 0;
        entries[(number * Levels) + (pc & 3)] = entry;
        instruction->Entry = (ushort)number;
    }
}
