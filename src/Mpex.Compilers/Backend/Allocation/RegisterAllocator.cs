// Priority-based register allocation.
//
// First the two ends of each copy become one range where they do not overlap, the busiest copies first. Then the
// ranges choose registers in order of use per unit of length. A call occupies every caller-saved register for one
// position, so a value that lives across calls finds only callee-saved ones free. A range that finds none stays in
// memory throughout; with 25 general and 26 floating registers that is rare, and never happens to a short busy one.

using Mpex.Compilers.Backend.Machine;

namespace Mpex.Compilers.Backend.Allocation;

internal sealed class RegisterAllocator(MachineProcedure code)
{
    private readonly Liveness liveness = new(code);

    /// <summary>Returns, for each virtual register, its range; the range's group has the assignment.</summary>
    public static LiveRange?[] Allocate(MachineProcedure code) => new RegisterAllocator(code).Run();

    private LiveRange?[] Run()
    {
        var copies = code.Blocks
            .OrderByDescending(block => block.Frequency)
            .SelectMany(block => block.Instructions
                .Where(instruction => instruction.Has(Traits.Copy))
                .Select(copy => (copy.Target, Source: copy.A, block.Frequency)))
            .ToList();
        copies.ForEach(copy => Coalesce(copy.Target, copy.Source, copy.Frequency));
        foreach (var (target, source, _) in copies)
        {
            AddPartner(target, source);
            AddPartner(source, target);
        }

        var groups = liveness.Ranges.OfType<LiveRange>().Where(range => range.MergedInto is null);
        foreach (var range in groups.Where(group => !group.StaysInMemory).OrderByDescending(Priority))
        {
            range.Assigned = Choose(range);
            if (range.Assigned != Registers.None)
            {
                range.Segments.ForEach(liveness.Machine[range.Assigned].Take);
            }
        }

        return liveness.Ranges;
    }

    private LiveRange? GroupOf(int register) => liveness.Ranges[register]?.Group;

    // A constant stays apart, so that it can still be made anew instead of being stored.
    private void Coalesce(int target, int source, float frequency)
    {
        if (GroupOf(target) is { } a && GroupOf(source) is { } b && !code.Recipes.ContainsKey(source)
            && (a == b || LiveRange.TryMerge(a, b)))
        {
            a.Group.Weight -= 2 * frequency;
        }
    }

    private void AddPartner(int register, int partner)
    {
        if (GroupOf(register) is { } range && range != GroupOf(partner) && partner != Registers.Zero)
        {
            (range.Partners ??= []).Add(partner);
        }
    }

    private float Priority(LiveRange range)
    {
        float weight = code.Recipes.ContainsKey(range.Register) ? range.Weight / 2 : range.Weight;
        return weight / MathF.Sqrt(range.Segments.Sum(segment => segment.End - segment.Start));
    }

    private int Choose(LiveRange range)
    {
        var candidates = code.IsFloat(range.Register) ? Registers.Floating : Registers.General;
        ulong tried = 0;
        foreach (int partner in range.Partners ?? [])
        {
            int wish = GroupOf(partner)?.Assigned ?? partner;
            if ((Registers.Mask(wish) & ~tried) != 0 && candidates.Contains((byte)wish)
                && liveness.Machine[wish].IsFree(range.Segments))
            {
                return wish;
            }

            tried |= Registers.Mask(wish);
        }

        foreach (byte candidate in candidates)
        {
            if (liveness.Machine[candidate].IsFree(range.Segments))
            {
                return candidate;
            }
        }

        return Registers.None;
    }
}
