using Mpex.Compilers.C.Tree;

namespace Mpex.Compilers.C.Parsing;

/// <summary>The values of one initializer so far, from which a designator can take back those of a part.</summary>
internal sealed class InitialValues
{
    /// <summary>In the order given. One that was taken back is null.</summary>
    private readonly List<InitialValue?> values = [];

    /// <summary>Filled only when an initializer goes back to an earlier part, which few do.</summary>
    private readonly SortedSet<(int Byte, int Index)> places = [];

    private int placedCount;
    private int highestByte = -1;

    public int Count => values.Count;

    public void Add(InitialValue value)
    {
        values.Add(value);
        highestByte = Math.Max(highestByte, FirstByte(value));
    }

    /// <summary>The values that stand, among those given since <see cref="Count"/> was this.</summary>
    public List<InitialValue> Since(int count) => [.. values.Skip(count).OfType<InitialValue>()];

    /// <summary>Makes a part zero again, as a new list or string for the whole of it does (C99 6.7.8, 19).</summary>
    public void Reset(int offset, int size)
    {
        if (offset > highestByte || size == 0)
        {
            return;
        }

        for (; placedCount < values.Count; placedCount++)
        {
            places.Add((FirstByte(values[placedCount]!), placedCount));
        }

        foreach (var place in places.GetViewBetween((offset, 0), (offset + size - 1, int.MaxValue)).ToList())
        {
            places.Remove(place);
            values[place.Index] = null;
        }
    }

    // The unit of a bit field may begin within the member before it.
    private static int FirstByte(InitialValue value) => value.Offset + ((value.Bits?.BitsBefore ?? 0) / 8);
}
