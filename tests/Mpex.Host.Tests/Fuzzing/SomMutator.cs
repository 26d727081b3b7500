using System.Buffers.Binary;

namespace Mpex.Host.Tests.Fuzzing;

/// <summary>Damages a SOM file and then mends its headers' checksums, so that the damage gets past them.</summary>
internal sealed class SomMutator
{
    private static readonly int[] HeaderSizes = [128, 76];

    private static readonly uint[] Extremes =
        [0, 1, 2, 3, 4, 0x7F, 0xFF, 0x1000, 0xFFFF, 0xFF_FFFF, 0x1000_0000, 0x3FFF_FFF8, 0x4000_0000, 0x7FFF_FFFF,
            0x8000_0000, ~3u, ~0u];

    private readonly TrialFile original;
    private readonly List<(int Start, int Size)> headers;

    /// <summary>Most of a program or library is padding, where damage would be wasted.</summary>
    private readonly List<int> busyWords;

    public SomMutator(TrialFile original)
    {
        this.original = original;
        byte[] bytes = original.Bytes;
        int[] words = [.. Enumerable.Range(0, bytes.Length / 4).Select(index => 4 * index)];
        headers =
        [
            .. from start in Enumerable.Range(0, bytes.Length)
               from size in HeaderSizes
               where start + size <= bytes.Length && bytes[start] == 0x02 && IsHeader(bytes.AsSpan(start, size))
               select (start, size),
        ];
        busyWords =
            [.. words.Where(at => bytes.AsSpan(at, Math.Min(12, bytes.Length - at)).ContainsAnyExcept((byte)0))];
    }

    public TrialFile Mutate(Random random)
    {
        byte[] bytes = [.. original.Bytes];
        for (int left = random.Pick([1, 1, 1, 2, 3, 4]); left > 0; left--)
        {
            var (start, size) = random.Pick(headers);
            int at = random.Next(6) == 0 ? start + (4 * random.Next(2, size / 4)) : random.Pick(busyWords);
            uint word = BinaryPrimitives.ReadUInt32BigEndian(bytes.AsSpan(at));
            BinaryPrimitives.WriteUInt32BigEndian(bytes.AsSpan(at), random.Next(7) switch
            {
                0 or 1 => random.Pick(Extremes),
                2 => word + (uint)random.Next(-8, 9),
                3 => BinaryPrimitives.ReadUInt32BigEndian(bytes.AsSpan(random.Pick(busyWords))),
                4 => word ^ ((uint)random.Next(256) << (8 * random.Next(4))),
                _ => word ^ (1u << random.Next(32)),
            });
        }

        foreach (var (start, size) in headers)
        {
            BinaryPrimitives.WriteUInt32BigEndian(bytes.AsSpan(start + size - 4), Sum(bytes.AsSpan(start, size - 4)));
        }

        return original with { Bytes = random.Next(40) == 0 ? bytes[..random.Next(bytes.Length)] : bytes };
    }

    /// <summary>GNU's tools store the checksum byte-reversed.</summary>
    private static bool IsHeader(ReadOnlySpan<byte> bytes) =>
        Sum(bytes) == 0 || Sum(bytes[..^4]) == BinaryPrimitives.ReadUInt32LittleEndian(bytes[^4..]);

    private static uint Sum(ReadOnlySpan<byte> header)
    {
        uint sum = 0;
        for (; !header.IsEmpty; header = header[4..])
        {
            sum ^= BinaryPrimitives.ReadUInt32BigEndian(header);
        }

        return sum;
    }
}
