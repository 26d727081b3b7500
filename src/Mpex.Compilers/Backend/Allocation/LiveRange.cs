using Mpex.Compilers.Backend.Machine;

namespace Mpex.Compilers.Backend.Allocation;

/// <summary>Positions from Start up to End. Instruction n reads at 2n and writes at 2n + 1.</summary>
internal readonly record struct Segment(int Start, int End) : IComparable<Segment>
{
    public int CompareTo(Segment other) => Start.CompareTo(other.Start);
}

/// <summary>
/// Where a virtual register, or a group of them that copies connect, holds a value that will be read.
/// </summary>
internal sealed class LiveRange(int register)
{
    /// <summary>The virtual register that names the group.</summary>
    public int Register { get; } = register;

    /// <summary>In ascending order.</summary>
    public List<Segment> Segments { get; } = [];

    /// <summary>What it would cost to keep it in memory.</summary>
    public float Weight { get; set; }

    /// <summary>The registers that it is copied to or from, most often first.</summary>
    public List<int>? Partners { get; set; }

    /// <summary>The range that took this one in.</summary>
    public LiveRange? MergedInto { get; private set; }

    /// <summary>Its segments are not all known, so it can share nothing.</summary>
    public bool StaysInMemory { get; set; }

    public int Assigned { get; set; } = Registers.None;

    public LiveRange Group
    {
        get
        {
            var group = this;
            while (group.MergedInto is { } next)
            {
                group = next;
            }

            return group;
        }
    }

    /// <summary>Makes one range of two that do not overlap. The smaller goes into the larger.</summary>
    public static bool TryMerge(LiveRange a, LiveRange b)
    {
        var (large, small) = a.Segments.Count >= b.Segments.Count ? (a, b) : (b, a);
        if (a.StaysInMemory || b.StaysInMemory || small.Segments.Exists(large.Overlaps))
        {
            return false;
        }

        small.Segments.ForEach(segment => large.Segments.Insert(~large.Segments.BinarySearch(segment), segment));
        large.Weight += small.Weight;
        small.MergedInto = large;
        return true;
    }

    private bool Overlaps(Segment segment)
    {
        int next = ~Segments.BinarySearch(segment);
        return next < 0
            || (next < Segments.Count && Segments[next].Start < segment.End)
            || (next > 0 && Segments[next - 1].End > segment.Start);
    }
}
