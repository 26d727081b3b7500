using System.Buffers.Binary;

namespace Mpex.Som;

/// <summary>A growing big-endian buffer whose earlier words can be filled in later.</summary>
internal sealed class ByteWriter(int capacity = 256)
{
    private byte[] buffer = new byte[capacity];

    public int Length { get; private set; }

    public Span<byte> Written => buffer.AsSpan(0, Length);

    public ReadOnlyMemory<byte> Memory => buffer.AsMemory(0, Length);

    /// <summary>Appends zeros, and returns them to be filled.</summary>
    public Span<byte> Reserve(int count)
    {
        if (Length + count > buffer.Length)
        {
            Array.Resize(ref buffer, (int)Math.Min(Array.MaxLength, Math.Max(Length + count, 2L * buffer.Length)));
        }

        Length += count;
        return buffer.AsSpan(Length - count, count);
    }

    public void Byte(int value) => Reserve(1)[0] = (byte)value;

    public void Word(uint value) => BinaryPrimitives.WriteUInt32BigEndian(Reserve(4), value);

    public void Word(int value) => Word((uint)value);

    public void Bytes(ReadOnlySpan<byte> bytes) => bytes.CopyTo(Reserve(bytes.Length));

    public void Time(DateTimeOffset? time)
    {
        Word((uint)(time?.ToUnixTimeSeconds() ?? 0));
        Word(0);
    }

    public void Align(int boundary) => Reserve((boundary - (Length % boundary)) % boundary);

    public void Patch(int offset, uint value) => BinaryPrimitives.WriteUInt32BigEndian(Written[offset..], value);

    public void Patch(int offset, int value) => Patch(offset, (uint)value);

    public byte[] ToArray() => Written.ToArray();
}
