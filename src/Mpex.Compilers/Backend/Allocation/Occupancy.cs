namespace Mpex.Compilers.Backend.Allocation;

/// <summary>The positions at which one machine register is taken, a bit for each.</summary>
internal sealed class Occupancy(int positions)
{
    private readonly ulong[] bits = new ulong[(positions / 64) + 1];

    public void Take(Segment segment)
    {
        for (int word = segment.Start / 64; word * 64 < segment.End; word++)
        {
            bits[word] |= MaskOf(segment, word);
        }
    }

    public bool IsFree(List<Segment> segments)
    {
        foreach (var segment in segments)
        {
            for (int word = segment.Start / 64; word * 64 < segment.End; word++)
            {
                if ((bits[word] & MaskOf(segment, word)) != 0)
                {
                    return false;
                }
            }
        }

        return true;
    }

    private static ulong MaskOf(Segment segment, int word)
    {
        int first = Math.Max(segment.Start - (word * 64), 0);
        int end = Math.Min(segment.End - (word * 64), 64);
        return (ulong.MaxValue << first) & (ulong.MaxValue >> (64 - end));
    }
}
