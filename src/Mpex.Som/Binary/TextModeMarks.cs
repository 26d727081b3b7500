using System.Text;
using System.Text.Unicode;

namespace Mpex.Som;

/// <summary>What a binary file looks like after a transfer that took it for text.</summary>
internal static class TextModeMarks
{
    /// <summary>MPE keeps objects, libraries and programs in records of 128 halfwords.</summary>
    private const int RecordLength = 256;

    /// <summary>By chance, one line feed in 256 follows a carriage return. This many in a row do not.</summary>
    private const int ConvincingLineEnds = 3;

    /// <summary>Null if nothing shows. A short file that is sound can have the marks by chance.</summary>
    public static string? Describe(ReadOnlySpan<byte> file)
    {
        if (HasChangedSignature(file) || LineEndPairs(file) > 0 || HasReturnsForLineFeeds(file))
        {
            return "its line feeds were changed";
        }

        if (EndsEachRecord(file, "\n"u8) || EndsEachRecord(file, "\r\n"u8))
        {
            return "a line end was put after each record";
        }

        if (!Ascii.IsValid(file))
        {
            return Utf8.IsValid(file) ? "its bytes were recoded as UTF-8" : null;
        }

        const uint SevenBitVersion = SomModule.VersionId & 0x7F7F7F7F;
        bool isStripped = file.Length >= SomHeader.Size && Bit.Word(file, SomHeader.Version) == SevenBitVersion;
        return isStripped ? "its bytes lost their eighth bit" : null;
    }

    /// <summary>Whether the marks are beyond chance, so that the file is damaged even if it can be read.</summary>
    public static bool AreCertain(ReadOnlySpan<byte> file) =>
        LineEndPairs(file) >= ConvincingLineEnds || HasReturnsForLineFeeds(file);

    public static bool HasChangedSignature(ReadOnlySpan<byte> file) => file.StartsWith("!<arch>\r"u8);

    /// <summary>The number of line feeds if a carriage return precedes each, else 0.</summary>
    private static int LineEndPairs(ReadOnlySpan<byte> file) =>
        file.Count("\r\n"u8) is var pairs && pairs == file.Count((byte)'\n') ? pairs : 0;

    /// <summary>A length of 10 is a line feed, so a name of ten characters now claims 13.</summary>
    private static bool HasReturnsForLineFeeds(ReadOnlySpan<byte> file)
    {
        const int Length = '\n';
        if (file.Contains((byte)'\n'))
        {
            return false;
        }

        while (file.IndexOf("\0\0\0\r"u8) is var at and >= 0)
        {
            file = file[(at + sizeof(int))..];
            if (file.IndexOfAnyExceptInRange((byte)'!', (byte)'~') == Length && file[Length..].StartsWith("\0\0"u8))
            {
                return true;
            }
        }

        return false;
    }

    private static bool EndsEachRecord(ReadOnlySpan<byte> file, ReadOnlySpan<byte> lineEnd)
    {
        int records = 0;
        for (int at = RecordLength; at < file.Length; at += RecordLength + lineEnd.Length, records++)
        {
            if (!file[at..].StartsWith(lineEnd))
            {
                return false;
            }
        }

        return records > 1;
    }
}
