using System.Runtime.CompilerServices;
using Mpex.PaRisc.Instructions;
using Mpex.PaRisc.Memory;

namespace Mpex.PaRisc.Translation;

/// <summary>
/// The translated code of one code space. Translation runs on a thread of its own while the guest goes on in the
/// interpreter. Readers take no lock: at worst they miss a new entry or lose a count.
/// </summary>
internal sealed unsafe class TranslationCache(CodeSpace code)
{
    /// <summary>How many arrivals make an address worth translating.</summary>
    public const int Hot = 2000;

    private const int Levels = 4;

    // This bounds the host memory that one code space's translations take. Beyond it, new code is interpreted.
    private const int MostNodes = 1_000_000;

    private readonly Lock gate = new();
    private readonly List<Request> waiting = [];

    // Indexed by an instruction's entry number and the privilege level, since a region serves one level.
    private volatile EntryPoint?[] entries = new EntryPoint?[Levels];
    private int lastNumber;
    private long translatedNodes;
    private bool working;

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

    public void Submit(Request request)
    {
        if (translatedNodes > MostNodes || lastNumber == ushort.MaxValue)
        {
            return;
        }

        if (request.Eager)
        {
            Translate(request);
            return;
        }

        lock (gate)
        {
            if (!waiting.Exists(other => other.Root == request.Root))
            {
                waiting.Add(request);
            }

            if (!working)
            {
                working = true;
                new Thread(Work) { IsBackground = true, Name = "PA-RISC translator" }.Start();
            }
        }
    }

    private void Work()
    {
        while (TakeHottest() is { } request)
        {
            // A region that was finished in the meantime may have taken this code in.
            EntryPoint? current = Find(request.Root);
            if (current is null || current.Region.Generation < request.Generation)
            {
                Translate(request);
            }
        }
    }

    private Request? TakeHottest()
    {
        lock (gate)
        {
            Request? hottest = null;
            foreach (Request request in waiting)
            {
                hottest = hottest is null || Urgency(request) > Urgency(hottest) ? request : hottest;
            }

            waiting.RemoveAll(request => ReferenceEquals(request, hottest));
            working = hottest is not null;
            return hottest;
        }
    }

    /// <summary>Code that is still being interpreted comes first.</summary>
    private long Urgency(Request request) =>
        request.Generation == 0 ? code.At(request.Root)->Count : -request.Generation;

    private void Translate(Request request)
    {
        if (RegionCompiler.Compile(code, request) is not var (region, starts, core))
        {
            return;
        }

        lock (gate)
        {
            translatedNodes += region.Size;
            region.Patience = PatienceWith(region);

            // If such a place stays hot, because the region has no entry there, it will be asked for again.
            waiting.RemoveAll(other => other.Generation == 0 && region.Covers(other.Root & ~3u));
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
