using System.Buffers.Binary;

namespace Mpex.Som;

/// <summary>
/// A named part of a file. Every read is checked, and one that leaves the part names it in its fault.
/// </summary>
internal readonly struct Area(ReadOnlyMemory<byte> bytes, SomFault fault, string name)
{
    public ReadOnlyMemory<byte> Bytes => bytes;

    public int Length => bytes.Length;

    public uint Word(long offset) => BinaryPrimitives.ReadUInt32BigEndian(Span(offset, 4));

    public int Signed(long offset) => (int)Word(offset);

    public DateTimeOffset? Time(long offset) =>
        Word(offset) is var seconds and not 0 ? DateTimeOffset.FromUnixTimeSeconds(seconds) : null;

    public ReadOnlySpan<byte> Span(long offset, long length) => Slice(offset, length).Span;

    public ReadOnlyMemory<byte> Slice(long offset, long length)
    {
        if (offset < 0 || length < 0 || offset + length > bytes.Length)
        {
            throw Damaged($"{length} bytes at offset {offset} lie outside {name}");
        }

        return bytes.Slice((int)offset, (int)length);
    }

    /// <summary>An area with no bytes is absent, and its location means nothing.</summary>
    public Area Part(long offset, long length, SomFault partFault, string partName)
    {
        if (length == 0)
        {
            return new Area(default, partFault, partName);
        }

        if (offset < 0 || length < 0 || offset + length > bytes.Length)
        {
            throw new SomFormatException(partFault, $"{partName} lies outside {name}");
        }

        return new Area(bytes.Slice((int)offset, (int)length), partFault, partName);
    }

    public SomFormatException Damaged(string problem) => new(fault, problem);
}
