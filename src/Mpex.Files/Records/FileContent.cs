using System.Runtime.InteropServices;
using System.Text;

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
    public byte[] Bytes => Layout.HasLengths ? [.. Records.SelectMany(record => record)] : StoredArray;

    /// <summary>The records as they are, with padding and carriage control.</summary>
    public IEnumerable<byte[]> Records
    {
        get
        {
            var buffer = new RecordBuffer(Layout, Stored);
            return Enumerable.Range(0, buffer.Count).Select(buffer.Read);
        }
    }

    /// <summary>The lines as a compiler wants them: no line numbers, padding or carriage control.</summary>
    public IReadOnlyList<string> Lines => [.. NumberedLines.Select(line => line.Text)];

    /// <summary>The <see cref="Lines"/>, each ended by a line feed.</summary>
    public string Text => Joined(NumberedLines);

    /// <summary>The same as <see cref="Text"/>, but in the file's own bytes, whatever their character set.</summary>
    public byte[] TextBytes => Encoding.Latin1.GetBytes(Joined(Numbered(Encoding.Latin1.GetString)));

    public IReadOnlyList<NumberedLine> NumberedLines => Numbered(RecordText.Decode);

    /// <summary>The lines without padding, but with whatever digits end them.</summary>
    public IReadOnlyList<string> LinesWithNumbers
    {
        get
        {
            List<string> records = Decode(RecordText.Decode, out bool padded);
            return padded ? records.ConvertAll(Unpad) : records;
        }
    }

    internal ReadOnlyMemory<byte> Stored { get; }

    private FileLayout Layout => Label.Layout;

    private byte[] StoredArray =>
        MemoryMarshal.TryGetArray(Stored, out ArraySegment<byte> part) && part.Array?.Length == Stored.Length
            ? part.Array
            : Stored.ToArray();

    /// <summary>Text that came by a binary transfer has its own line ends, and its records mean nothing.</summary>
    private bool HoldsHostText => Layout is { IsAscii: false, Format: RecordFormat.Fixed }
        && Stored.Span.Contains((byte)'\n')
        && !Stored.Span.TrimEnd((byte)0).Contains((byte)0);

    private static string Joined(IEnumerable<NumberedLine> lines)
    {
        var text = new StringBuilder();
        foreach (NumberedLine line in lines)
        {
            text.Append(line.Text).Append('\n');
        }

        return text.ToString();
    }

    private static List<string> DecodeLines(ReadOnlyMemory<byte> stream, Func<ReadOnlySpan<byte>, string> decode) =>
        [.. RecordText.LinesOf(stream).Select(line => decode(line.Span.TrimEnd("\r\n"u8)))];

    private string Unpad(string record) => record.TrimEnd(Layout.IsAscii ? ' ' : '\0');

    private List<NumberedLine> Numbered(Func<ReadOnlySpan<byte>, string> decode)
    {
        List<string> records = Decode(decode, out bool padded);
        return LineNumbers.ArePresent(records, fixedLength: padded)
            ? records.ConvertAll(LineNumbers.Split)
            : records.ConvertAll(record => new NumberedLine(padded ? Unpad(record) : record, null));
    }

    private List<string> Decode(Func<ReadOnlySpan<byte>, string> decode, out bool padded)
    {
        padded = false;
        if (Layout.Format == RecordFormat.ByteStream)
        {
            return DecodeLines(Stored, decode);
        }

        if (HoldsHostText)
        {
            return DecodeLines(Stored.TrimEnd((byte)0), decode);
        }

        padded = Layout.Format == RecordFormat.Fixed;
        int control = Layout.HasCarriageControl ? 1 : 0;
        return [.. Records.Select(record => decode(record.AsSpan(Math.Min(control, record.Length))))];
    }
}
