using System.Runtime.CompilerServices;
using Mpex.PaRisc.Memory;

namespace Mpex.PaRisc.Interpretation;

/// <summary>Where the indirect branches of one code space have gone: returns, switches and calls by pointer.</summary>
internal sealed class BranchProfile(CodeSpace code)
{
    private const int MostTargets = 512;

    // Addresses are kept as int, because the runtime ships these collections already compiled.
    private readonly Dictionary<int, List<int>> targets = [];
    private readonly Lock gate = new();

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

    private void Record(uint branch, uint target)
    {
        lock (gate)
        {
            if (!targets.TryGetValue((int)branch, out List<int>? known))
            {
                targets[(int)branch] = known = [];
            }

            if (known.Count < MostTargets && !known.Contains((int)target))
            {
                known.Add((int)target);
            }
        }
    }

    public int[] TargetsOf(uint branch)
    {
        lock (gate)
        {
            return targets.TryGetValue((int)branch, out List<int>? known) ? known.ToArray() : [];
        }
    }
}
