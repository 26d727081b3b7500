namespace Mpex.Som;

/// <summary>The stream offsets of the last four requests longer than a byte, which R_PREV_FIXUP repeats.</summary>
internal sealed class RecentRequests
{
    public const int Capacity = 4;

    private readonly int[] offsets = new int[Capacity];

    public int Count { get; private set; }

    public int this[int index] => offsets[index];

    public void Add(int offset)
    {
        Count = Math.Min(Count + 1, Capacity);
        offsets[Count - 1] = offset;
        MoveToFront(Count - 1);
    }

    public int MoveToFront(int index)
    {
        int offset = offsets[index];
        for (; index > 0; index--)
        {
            offsets[index] = offsets[index - 1];
        }

        return offsets[0] = offset;
    }
}
