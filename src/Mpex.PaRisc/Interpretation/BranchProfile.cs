using System.Runtime.CompilerServices;
using Mpex.PaRisc.Memory;

namespace Mpex.PaRisc.Interpretation;

/// <summary>Where the indirect branches of one code space have gone: returns, switches and calls by pointer.</summary>
internal sealed class BranchProfile(CodeSpace code)
{
    // For one branch, and for all. A target beyond them is reached through the dispatcher.
    private const int MostTargets = 512;
    private const int MostPairs = 200_000;

    private const int HashBits = 11;

    // Addresses are kept as int, because the runtime ships these collections already compiled.
    private readonly Dictionary<int, List<int>> targets = [];
    private readonly Lock gate = new();

    // Pairs that are known to be in the lists. Looking here takes no lock.
    private readonly ulong[] recorded = new ulong[1 << HashBits];
    private int pairs;

    public static int Hash(uint branch, uint target, int bits) =>
        (int)(((branch * 0x9E3779B1) + target) * 0x85EBCA6B >> (32 - bits));

    /// <summary>Most arrivals come from the same branch as the last one, and cost one comparison.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe void Note(uint branch, uint target)
    {
        if (code.Contains(target) && code.At(target)->LastSource != branch)
        {
            code.At(target)->LastSource = branch;
            Record(branch, target);
        }
    }

    public int[] TargetsOf(uint branch)
    {
        lock (gate)
        {
            return targets.TryGetValue((int)branch, out List<int>? known) ? known.ToArray() : [];
        }
    }

    private void Record(uint branch, uint target)
    {
        ref ulong remembered = ref recorded[Hash(branch, target, HashBits)];
        ulong pair = ((ulong)branch << 32) | target;
        if (remembered == pair || pairs >= MostPairs)
        {
            return;
        }

        remembered = pair;
        lock (gate)
        {
            if (!targets.TryGetValue((int)branch, out List<int>? known))
            {
                targets[(int)branch] = known = [];
            }

            if (known.Count < MostTargets && !known.Contains((int)target))
            {
                known.Add((int)target);
                pairs++;
            }
        }
    }
}
