using System.Text;
using System.Text.Unicode;

namespace Mpex.Files;

/// <summary>Text as editors on other systems save it, decoded and cut into lines.</summary>
/// <param name="Lines">Without line ends, a byte-order mark or a final Control-Z.</param>
/// <param name="GuessedEncoding">The 8-bit character set that was assumed, if the bytes left it open.</param>
public sealed record HostText(IReadOnlyList<string> Lines, string? GuessedEncoding = null)
{
    private const int EditorRecordSize = 80;

    /// <summary>Whether <see cref="Decode"/> knows this character set.</summary>
    public static bool IsEncoding(string name) => IsRoman8(name) || FindEncoding(name) is not null;

    /// <summary>The text that the bytes hold, or null if they are no text.</summary>
    /// <param name="encoding">The character set, for bytes that have no byte-order mark.</param>
    public static HostText? Decode(ReadOnlySpan<byte> bytes, string? encoding = null)
    {
        string? guessed = null;
        string? text;
        if ((MarkedEncoding(bytes) ?? (encoding is null ? UnmarkedUtf16(bytes) : null)) is { } unicode)
        {
            text = DecodeStrictly(bytes, unicode);
        }
        else if (encoding is not null)
        {
            text = IsRoman8(encoding) ? LegacyText.DecodeRoman8(bytes) : DecodeStrictly(bytes, FindEncoding(encoding));
        }
        else if (Utf8.IsValid(bytes))
        {
            text = Encoding.UTF8.GetString(bytes);
        }
        else
        {
            (text, guessed) = IsMostlyAscii(bytes) ? LegacyText.Guess(bytes) : default;
        }

        ReadOnlySpan<char> body = Trim(text);
        return text is null || HasBinaryCodes(body) ? null : new HostText(SplitLines(body), guessed);
    }

    private static bool IsRoman8(string name) =>
        name.Replace("-", "").ToUpperInvariant() is "ROMAN8" or "HPROMAN8";

    private static Encoding? FindEncoding(string name)
    {
        try
        {
            name = name.Equals(LegacyText.Latin1Name, StringComparison.OrdinalIgnoreCase) ? "latin1" : name;
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception unknown) when (unknown is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    private static Encoding? MarkedEncoding(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xEF, 0xBB, 0xBF, ..] when Utf8.IsValid(bytes) => Encoding.UTF8,
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    /// <summary>
    /// Without a mark, UTF-16 shows in lines whose characters nearly all have a zero byte on one side.
    /// </summary>
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length % 2 != 0 || !bytes.Contains((byte)0) || !bytes.ContainsAny(" \r\n"u8))
        {
            return null;
        }

        int big = 0;
        int little = 0;
        for (int i = 0; i < bytes.Length; i += 2)
        {
            big += bytes[i] == 0 && bytes[i + 1] is > 0 and < 0x80 ? 1 : 0;
            little += bytes[i + 1] == 0 && bytes[i] is > 0 and < 0x80 ? 1 : 0;
        }

        int most = bytes.Length / 2 * 4 / 5;
        return little > most ? Encoding.Unicode : big > most ? Encoding.BigEndianUnicode : null;
    }

    private static string? DecodeStrictly(ReadOnlySpan<byte> bytes, Encoding? encoding)
    {
        if (encoding?.Clone() is not Encoding strict)
        {
            return null;
        }

        try
        {
            strict.DecoderFallback = DecoderFallback.ExceptionFallback;
            return strict.GetString(bytes);
        }
        catch (DecoderFallbackException)
        {
            return null;
        }
    }

    private static bool IsMostlyAscii(ReadOnlySpan<byte> bytes)
    {
        int others = 0;
        foreach (byte b in bytes)
        {
            others += b >> 7;
        }

        return others <= bytes.Length / 2;
    }

    private static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text)
    {
        const char ControlZ = '\x1A';
        text = text.TrimStart('\uFEFF');
        ReadOnlySpan<char> unended = text.TrimEnd("\r\n");
        return unended.EndsWith(ControlZ) ? unended.TrimEnd(ControlZ) : text;
    }

    /// <summary>Text may hold the codes from bell to shift-in, and escape, which terminals and printers obey.</summary>
    private static bool HasBinaryCodes(ReadOnlySpan<char> text) =>
        text.ContainsAnyInRange('\0', '\x06') || text.ContainsAnyInRange('\x10', '\x1A')
            || text.ContainsAnyInRange('\x1C', '\x1F');

    private static List<string> SplitLines(ReadOnlySpan<char> text)
    {
        List<string> lines = [];
        while (!text.IsEmpty)
        {
            int end = text.IndexOfAny('\r', '\n') is >= 0 and int found ? found : text.Length;
            lines.Add(text[..end].ToString());
            text = text[end..];

            // CR CR LF is what a second conversion to CRLF leaves.
            text = text[(text.StartsWith("\r\r\n") ? 3 : text.StartsWith("\r\n") ? 2 : Math.Min(text.Length, 1))..];
        }

        return lines is [string only] ? SplitEditorRecords(only) : TidyIfNumbered(lines);
    }

    /// <summary>Blanks that a host's editor left after the numbers, or after the last line, would hide them.</summary>
    private static List<string> TidyIfNumbered(List<string> lines)
    {
        int count = lines.FindLastIndex(line => !string.IsNullOrWhiteSpace(line)) + 1;
        IEnumerable<string> tidy = lines.Take(count).Select(line => line.TrimEnd(' ', '\t'));
        return LineNumbers.ArePresent(tidy, fixedLength: false) ? [.. tidy] : lines;
    }

    /// <summary>A numbered file that left an HP 3000 in binary mode has records but no line ends.</summary>
    private static List<string> SplitEditorRecords(string line)
    {
        IEnumerable<string> records = line.Chunk(EditorRecordSize).Select(record => new string(record));
        bool numbered = line.Length % EditorRecordSize == 0 && LineNumbers.ArePresent(records, fixedLength: true);
        return numbered ? [.. records] : [line];
    }
}
