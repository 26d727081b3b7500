using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Mpex.Compilers.Common;

// Between a source's bytes and its characters, with nothing lost.
//
// A source is UTF-8. A byte that is no part of a UTF-8 character stands in the text as an unpaired surrogate, U+DC80
// to U+DCFF, which no character can be. In a literal it becomes that one byte again.
internal static class SourceBytes
{
    private const int StrayBase = 0xDC00;

    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        var text = new char[bytes.Length];
        int length = 0;
        while (true)
        {
            var status = Utf8.ToUtf16(bytes, text.AsSpan(length), out int read, out int written, false);
            length += written;
            if (status == OperationStatus.Done)
            {
                return new string(text, 0, length);
            }

            text[length++] = (char)(StrayBase + bytes[read]);
            bytes = bytes[(read + 1)..];
        }
    }

    /// <summary>The bytes that a piece of the source had in its file.</summary>
    public static byte[] Encode(ReadOnlySpan<char> text)
    {
        var bytes = new byte[Encoding.UTF8.GetMaxByteCount(text.Length)];
        int length = 0;
        while (true)
        {
            var status = Utf8.FromUtf16(text, bytes.AsSpan(length), out int read, out int written, false);
            length += written;
            if (status == OperationStatus.Done)
            {
                return bytes[..length];
            }

            bytes[length++] = (byte)text[read];
            text = text[(read + 1)..];
        }
    }

    /// <summary>Reads each stray byte as Latin-1, as PRINT does.</summary>
    public static string Legible(string text) => string.Create(text.Length, text, static (legible, text) =>
    {
        for (int i = 0; i < text.Length; i++)
        {
            bool isStray = char.IsLowSurrogate(text[i]) && (i == 0 || !char.IsHighSurrogate(text[i - 1]));
            legible[i] = isStray ? (char)(byte)text[i] : text[i];
        }
    });
}
