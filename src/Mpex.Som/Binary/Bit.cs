using System.Buffers.Binary;

namespace Mpex.Som;

/// <summary>Small helpers for flag words and records.</summary>
internal static class Bit
{
    public static uint If(bool condition, uint mask) => condition ? mask : 0;

    public static uint Word(ReadOnlySpan<byte> record, int offset) =>
        BinaryPrimitives.ReadUInt32BigEndian(record[offset..]);
}
