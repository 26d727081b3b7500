using System.Buffers.Binary;

namespace Mpex.Files;

/// <summary>
/// The records of a file in the form that the image stores. Fixed records follow each other, and the last may be
/// short, so that a binary file keeps its exact length. A variable record follows its length, of 16 bits, big-endian.
/// </summary>
internal sealed class RecordBuffer
{
    private const int LengthBytes = 2;

    private readonly FileLayout layout;
    private readonly List<int> starts = [];
    private ReadOnlyMemory<byte> bytes;

    /// <summary>The array behind <see cref="bytes"/>, once a write has made a copy of our own.</summary>
    private byte[] own = [];

    /// <summary>How much of that array a snapshot shows. Appending leaves it alone, and so needs no copy.</summary>
    private int shown;

    public RecordBuffer(FileLayout layout, ReadOnlyMemory<byte> stored = default)
    {
        this.layout = layout;
        bytes = stored;
        Size = stored.Length;
        for (int at = 0; layout.HasLengths && at < Size; at += LengthBytes + LengthAt(at))
        {
            if (at + LengthBytes > Size || at + LengthBytes + LengthAt(at) > Size)
            {
                throw new FileSystemException(FileError.InputOutput, detail: "a record runs past the end of its file");
            }

            starts.Add(at);
        }
    }

    public int Size { get; private set; }

    public int Count => layout.HasLengths ? starts.Count : (Size + layout.RecordSize - 1) / layout.RecordSize;

    public ReadOnlySpan<byte> Stored => bytes.Span[..Size];

    private byte Padding => layout.IsAscii && layout.Format == RecordFormat.Fixed ? (byte)' ' : (byte)0;

    /// <summary>The stored form as it is now, which later writes do not change.</summary>
    public ReadOnlyMemory<byte> Snapshot()
    {
        shown = Math.Max(shown, Size);
        return bytes[..Size];
    }

    public byte[] Read(int index)
    {
        if (layout.HasLengths)
        {
            return Stored.Slice(starts[index] + LengthBytes, LengthAt(starts[index])).ToArray();
        }

        byte[] record = new byte[layout.RecordSize];
        ReadOnlySpan<byte> rest = Stored[(index * record.Length)..];
        record.AsSpan().Fill(Padding);
        rest[..Math.Min(rest.Length, record.Length)].CopyTo(record);
        return record;
    }

    /// <summary>Writes a record, or bytes of a byte stream. A variable record becomes the last one.</summary>
    public void Write(int index, ReadOnlySpan<byte> record)
    {
        if (layout.Format != RecordFormat.ByteStream && record.Length > layout.RecordSize)
        {
            throw new FileSystemException(
                FileError.RecordTooLong,
                detail: $"record {index + 1} has {record.Length} bytes, and the file takes {layout.RecordSize}");
        }

        if (layout.HasLengths)
        {
            Truncate(index);
            int start = Size;
            Span<byte> place = Reserve(start, LengthBytes + record.Length);
            BinaryPrimitives.WriteUInt16BigEndian(place, (ushort)record.Length);
            record.CopyTo(place[LengthBytes..]);
            starts.Add(start);
        }
        else
        {
            int length = layout.Format == RecordFormat.Fixed ? layout.RecordSize : record.Length;
            Span<byte> place = Reserve((long)index * layout.RecordSize, length);
            record.CopyTo(place);
            place[record.Length..].Fill(Padding);
        }
    }

    /// <summary>The record that holds a line of text.</summary>
    public static byte[] RecordOf(string line, FileLayout layout) => RecordText.Encode(
        layout.Format == RecordFormat.ByteStream ? line + "\n" : layout.HasCarriageControl ? " " + line : line);

    public void Truncate(int count)
    {
        if (count >= Count)
        {
            return;
        }

        Size = layout.HasLengths ? starts[count] : count * layout.RecordSize;
        if (layout.HasLengths)
        {
            starts.RemoveRange(count, starts.Count - count);
        }
    }

    private int LengthAt(int offset) => BinaryPrimitives.ReadUInt16BigEndian(Stored[offset..]);

    private Span<byte> Reserve(long start, int length)
    {
        long end = start + length;
        if (end > FileLayout.MaxBytes)
        {
            throw TooLarge();
        }

        if (end > own.Length || Math.Min(start, Size) < shown)
        {
            own = new byte[Math.Min(Math.Max(end, 2L * Size), FileLayout.MaxBytes)];
            Stored.CopyTo(own);
            (bytes, shown) = (own, 0);
        }

        if (start > Size)
        {
            own.AsSpan(Size..(int)start).Fill(Padding);
        }

        Size = Math.Max(Size, (int)end);
        return own.AsSpan((int)start, length);
    }

    public static FileSystemException TooLarge() =>
        new(FileError.OutOfSpace, detail: $"a file holds at most {FileLayout.MaxBytes >> 20} MB");
}
