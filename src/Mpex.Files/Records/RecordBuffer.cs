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

    /// <summary>Where each variable record begins, plus <see cref="removed"/>, from <see cref="first"/> on.</summary>
    private readonly List<int> starts = [];
    private int first;
    private ReadOnlyMemory<byte> bytes;

    /// <summary>The memory behind <see cref="bytes"/>, once a write has made a copy of our own.</summary>
    private Memory<byte> own;

    /// <summary>How much of that memory a snapshot shows. Appending leaves it alone, and so needs no copy.</summary>
    private int shown;

    /// <summary>The bytes that have been taken off the front. It may wrap, since only differences count.</summary>
    private int removed;

    /// <summary>The size at the last <see cref="MarkStored"/>, or 0 once any of those bytes has changed.</summary>
    private int intact;

    public RecordBuffer(FileLayout layout, ReadOnlyMemory<byte> stored = default)
    {
        this.layout = layout;
        bytes = stored;
        Size = intact = stored.Length;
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

    public int Count =>
        layout.HasLengths ? starts.Count - first : (Size + layout.RecordSize - 1) / layout.RecordSize;

    /// <summary>Where the new bytes begin, if the records have only been added to since they were stored.</summary>
    public int? AppendedAt => intact > 0 && intact < Size ? intact : null;

    public ReadOnlySpan<byte> Stored => bytes.Span[..Size];

    private byte Padding => layout.IsAscii && layout.Format == RecordFormat.Fixed ? (byte)' ' : (byte)0;

    public static FileSystemException TooLarge() =>
        new(FileError.OutOfSpace, detail: $"a file holds at most {FileLayout.MaxBytes >> 20} MB");

    /// <summary>The stored form as it is now, which later writes do not change.</summary>
    public ReadOnlyMemory<byte> Snapshot()
    {
        shown = Math.Max(shown, Size);
        return bytes[..Size];
    }

    public void MarkStored() => intact = Size;

    public byte[] Read(int index)
    {
        if (layout.HasLengths)
        {
            return Stored.Slice(StartOf(index) + LengthBytes, LengthAt(StartOf(index))).ToArray();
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
            starts.Add(start + removed);
        }
        else
        {
            int length = layout.Format == RecordFormat.Fixed ? layout.RecordSize : record.Length;
            Span<byte> place = Reserve((long)index * layout.RecordSize, length);
            record.CopyTo(place);
            place[record.Length..].Fill(Padding);
        }
    }

    public void Truncate(int count)
    {
        if (count >= Count)
        {
            return;
        }

        Size = StartOf(count);
        NoteChangeAt(Size);
        if (layout.HasLengths)
        {
            starts.RemoveRange(first + count, Count - count);
        }
    }

    public void RemoveFirst()
    {
        int length = Count > 1 ? StartOf(1) : Size;
        bytes = bytes[length..];
        own = own[Math.Min(length, own.Length)..];
        shown = Math.Max(shown - length, 0);
        removed += length;
        Size -= length;
        NoteChangeAt(0);

        // Moving the list up for each record would make a long queue quadratic.
        if (layout.HasLengths && ++first > starts.Count / 2)
        {
            starts.RemoveRange(0, first);
            first = 0;
        }
    }

    private int StartOf(int index) =>
        layout.HasLengths ? starts[first + index] - removed : index * layout.RecordSize;

    private void NoteChangeAt(long offset) => intact = offset < intact ? 0 : intact;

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
            Stored.CopyTo(own.Span);
            (bytes, shown) = (own, 0);
        }

        if (start > Size)
        {
            own.Span[Size..(int)start].Fill(Padding);
        }

        NoteChangeAt(start);
        Size = Math.Max(Size, (int)end);
        return own.Span.Slice((int)start, length);
    }
}
