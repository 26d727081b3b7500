using System.Buffers.Binary;
using System.Text;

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

    /// <summary>
    /// The string whose first character is at the offset, after its length word. Offset 0 is no name.
    /// </summary>
    public string? String(uint offset) =>
        offset == 0 ? null : Encoding.Latin1.GetString(StringBytes(offset));

    public SomFormatException Damaged(string problem) => new(fault, problem);

    private ReadOnlySpan<byte> StringBytes(uint offset)
    {
        uint length = Word(offset - 4L);
        return length <= SomLimits.NameLength
            ? Span(offset, length)
            : throw Damaged($"a name in {name} claims {length} characters; the limit is {SomLimits.NameLength}");
    }
}
