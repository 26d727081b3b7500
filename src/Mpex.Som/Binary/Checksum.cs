using System.Buffers.Binary;

namespace Mpex.Som;

/// <summary>A header's last word is the XOR of all the others.</summary>
internal static class Checksum
{
    public static void Set(Span<byte> header) => BinaryPrimitives.WriteUInt32BigEndian(header[^4..], Of(header));

    /// <summary>GNU's tools store it byte-reversed when they run on a little-endian host.</summary>
    public static bool Holds(ReadOnlySpan<byte> header)
    {
        uint stored = BinaryPrimitives.ReadUInt32BigEndian(header[^4..]);
        uint expected = Of(header);
        return stored == expected || stored == BinaryPrimitives.ReverseEndianness(expected);
    }

    private static uint Of(ReadOnlySpan<byte> header)
    {
        uint sum = 0;
        for (int at = 0; at < header.Length - 4; at += 4)
        {
            sum ^= BinaryPrimitives.ReadUInt32BigEndian(header[at..]);
        }

        return sum;
    }
}
