using System.Runtime.CompilerServices;
using Mpex.PaRisc.Memory;

namespace Mpex.PaRisc.Interpretation;

/// <summary>Where the indirect branches of one code space have gone: returns, switches and calls by pointer.</summary>
internal sealed class BranchProfile(CodeSpace code)
{
    private const int MostTargets = 512;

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

    public uint[] TargetsOf(uint branch)
    {
        lock (gate)
        {
            // Lists of int are kept because the runtime ships them compiled.
            return targets.TryGetValue((int)branch, out List<int>? known) ? (uint[])(object)known.ToArray() : [];
        }
    }
}
