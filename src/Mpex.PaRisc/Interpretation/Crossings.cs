using System.Runtime.CompilerServices;
using Mpex.PaRisc.Memory;

namespace Mpex.PaRisc.Interpretation;

/// <summary>A branch that has gone from one code space to another.</summary>
internal sealed record Crossing(CodeSpace From, uint Branch, CodeSpace To, uint Target);

/// <summary>
/// The crossings of one process. They are not kept with the code, because a library that outlives its callers must not
/// keep them alive.
/// </summary>
internal sealed class Crossings
{
    private const int HashBits = 11;

    // A hash table that is never more than half full, so that a search soon ends.
    private readonly Crossing?[] table = new Crossing?[1 << HashBits];
    private readonly List<Crossing> all = [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Note(CodeSpace from, uint branch, CodeSpace to, uint target)
    {
        int slot = BranchProfile.Hash(branch, target, HashBits);
        for (; table[slot] is { } known; slot = (slot + 1) % (1 << HashBits))
        {
            if (known.Branch == branch && known.Target == target && known.From == from && known.To == to)
            {
                return;
            }
        }

        if (all.Count < table.Length / 2)
        {
            all.Add(table[slot] = new Crossing(from, branch, to, target));
        }
    }

    public Crossing[] Snapshot() => [.. all];
}
