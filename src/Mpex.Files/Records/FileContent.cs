using System.Runtime.InteropServices;

namespace Mpex.Files;

/// <summary>A whole file as it was at one moment.</summary>
public sealed class FileContent
{
    internal FileContent(FileLabel label, ReadOnlyMemory<byte> stored)
    {
        Label = label;
        Stored = stored;
    }

    public FileLabel Label { get; }

    /// <summary>A binary file's or a byte stream's bytes exactly as written. Do not change the array.</summary>
    public byte[] Bytes => Label.Layout.HasLengths ? [.. Records.SelectMany(record => record)] : StoredArray;

    /// <summary>The lines as a compiler wants them: no line numbers, padding or carriage control.</summary>
    public IReadOnlyList<string> Lines => [.. NumberedLines.Select(line => line.Text)];

    /// <summary>The <see cref="Lines"/>, each ended by a line feed.</summary>
    public string Text => string.Concat(NumberedLines.Select(line => line.Text + "\n"));

    public IReadOnlyList<NumberedLine> NumberedLines
    {
        get
        {
            List<string> records = DecodeRecords();
            return LineNumbers.ArePresent(records, Label.Layout.Format == RecordFormat.Fixed)
                ? records.ConvertAll(LineNumbers.Split)
                : records.ConvertAll(record => new NumberedLine(Unpad(record), null));
        }
    }

    /// <summary>The lines without padding, but with whatever digits end them.</summary>
    public IReadOnlyList<string> LinesWithNumbers => DecodeRecords().ConvertAll(Unpad);

    internal ReadOnlyMemory<byte> Stored { get; }

    private byte[] StoredArray =>
        MemoryMarshal.TryGetArray(Stored, out ArraySegment<byte> part) && part.Array?.Length == Stored.Length
            ? part.Array
            : Stored.ToArray();

    private IEnumerable<byte[]> Records
    {
        get
        {
            var buffer = new RecordBuffer(Label.Layout, Stored);
            return Enumerable.Range(0, buffer.Count).Select(buffer.Read);
        }
    }

    private string Unpad(string record) =>
        Label.Layout.Format == RecordFormat.Fixed ? record.TrimEnd(Label.Layout.IsAscii ? ' ' : '\0') : record;

    private List<string> DecodeRecords()
    {
        if (Label.Layout.Format != RecordFormat.ByteStream)
        {
            int control = Label.Layout.HasCarriageControl ? 1 : 0;
            return [.. Records.Select(record => RecordText.Decode(record.AsSpan(Math.Min(control, record.Length))))];
        }

        List<string> lines = [];
        for (ReadOnlySpan<byte> rest = Stored.Span; !rest.IsEmpty;)
        {
            int end = rest.IndexOf((byte)'\n');
            lines.Add(RecordText.Decode((end < 0 ? rest : rest[..end]).TrimEnd((byte)'\r')));
            rest = end < 0 ? [] : rest[(end + 1)..];
        }

        return lines;
    }
}
