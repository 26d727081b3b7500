using System.Text;
using System.Text.Unicode;

namespace Mpex.Files;

/// <summary>The text of a record: UTF-8, or Latin-1 where the bytes are no UTF-8.</summary>
public static class RecordText
{
    public static string Decode(ReadOnlySpan<byte> bytes) =>
        Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : Encoding.Latin1.GetString(bytes);

    public static byte[] Encode(string text) => Encoding.UTF8.GetBytes(text);

    /// <summary>The lines of a byte stream, each with its line end if it has one.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> LinesOf(ReadOnlyMemory<byte> stream)
    {
        while (!stream.IsEmpty)
        {
            int length = stream.Span.IndexOf((byte)'\n') is >= 0 and int feed ? feed + 1 : stream.Length;
            yield return stream[..length];
            stream = stream[length..];
        }
    }

    /// <summary>The record that holds a line, however long that is.</summary>
    internal static byte[] RecordOf(string line, FileLayout layout) =>
        Encode(layout.Format == RecordFormat.ByteStream ? line + "\n" : layout.HasCarriageControl ? " " + line : line);

    /// <summary>As many records as the line needs. They part it between characters.</summary>
    internal static IEnumerable<byte[]> Fold(string line, FileLayout layout)
    {
        if (layout.Format == RecordFormat.ByteStream)
        {
            yield return RecordOf(line, layout);
            yield break;
        }

        int room = layout.RecordSize - (layout.HasCarriageControl ? 1 : 0);
        int start = 0;
        do
        {
            int length = LengthThatFits(line.AsSpan(start), room);
            yield return RecordOf(line.Substring(start, length), layout);
            start += length;
        }
        while (start < line.Length);
    }

    /// <summary>At least one character, so that a record that is too short for it is an error.</summary>
    private static int LengthThatFits(ReadOnlySpan<char> text, int bytes)
    {
        int length = 0;
        foreach (Rune character in text.EnumerateRunes())
        {
            bytes -= character.Utf8SequenceLength;
            if (bytes < 0 && length > 0)
            {
                break;
            }

            length += character.Utf16SequenceLength;
        }

        return length;
    }
}
