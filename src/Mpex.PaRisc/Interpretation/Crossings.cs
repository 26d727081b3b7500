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
    private const int MostCrossings = 2048;

    private readonly HashSet<Crossing> all = [];
    private readonly Crossing?[] recent = new Crossing?[256];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Note(CodeSpace from, uint branch, CodeSpace to, uint target)
    {
        ref Crossing? slot = ref recent[(byte)((branch ^ target) >> 2)];
        if (slot is null || slot.Branch != branch || slot.Target != target || slot.To != to)
        {
            slot = Record(new Crossing(from, branch, to, target));
        }
    }

    public Crossing[] Snapshot() => [.. all];

    private Crossing Record(Crossing crossing)
    {
        if (all.Count < MostCrossings)
        {
            all.Add(crossing);
        }

        return crossing;
    }
}
