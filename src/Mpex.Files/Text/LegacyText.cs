using System.Buffers;
using System.Text;

namespace Mpex.Files;

/// <summary>
/// The two 8-bit character sets that people's files come in. Nothing marks them, so the words must tell.
/// </summary>
internal static class LegacyText
{
    public const string Roman8Name = "Roman-8";
    public const string Latin1Name = "Latin-1";

    private const int FirstRoman8 = 0xA0;
    private const int WindowsLatin1 = 1252;

    private const string SignsBeforeWords = "¿¡«°£µ";
    private const string RareLetters = "ÐðÞþªºµƒˋˆ";

    private const string Roman8Letters =
        "\u00A0ÀÂÈÊËÎÏ´ˋˆ¨˜ÙÛ₤¯Ýý°ÇçÑñ¡¿¤£¥§ƒ¢"
        + "âêôûáéóúàèòùäëöüÅîØÆåíøæÄìÖÜÉïßÔ"
        + "ÁÃãÐðÍÌÓÒÕõŠšÚŸÿÞþ·µ¶¾—¼½ªº«■»±ÿ";

    public static string DecodeRoman8(ReadOnlySpan<byte> bytes) => string.Concat(
        Encoding.Latin1.GetString(bytes).Select(c => c < FirstRoman8 ? c : Roman8Letters[c - FirstRoman8]));

    /// <summary>Latin-1 as Windows writes it, with quotes, dashes and the euro sign among the control codes.</summary>
    public static string DecodeLatin1(ReadOnlySpan<byte> bytes) =>
        (CodePagesEncodingProvider.Instance.GetEncoding(WindowsLatin1) ?? Encoding.Latin1).GetString(bytes);

    public static (string Text, string Name) Guess(ReadOnlySpan<byte> bytes)
    {
        if (DecodeMixed(bytes) is { } mixed)
        {
            return (mixed, $"UTF-8 with stray {Latin1Name}");
        }

        string latin = DecodeLatin1(bytes);
        string roman = DecodeRoman8(bytes);
        bool mayBeRoman = !bytes.ContainsAnyInRange((byte)0x80, (byte)(FirstRoman8 - 1));
        return mayBeRoman && Oddities(roman) < Oddities(latin) ? (roman, Roman8Name) : (latin, Latin1Name);
    }

    /// <summary>UTF-8 into which a few 8-bit characters were pasted; null if those are the most.</summary>
    private static string? DecodeMixed(ReadOnlySpan<byte> bytes)
    {
        var text = new StringBuilder(bytes.Length);
        int balance = 0;
        for (int used; !bytes.IsEmpty; bytes = bytes[used..])
        {
            bool isValid = Rune.DecodeFromUtf8(bytes, out Rune rune, out used) == OperationStatus.Done;
            text.Append(isValid ? rune.ToString() : DecodeLatin1(bytes[..used]));
            balance += !isValid ? -1 : rune.IsAscii ? 0 : 1;
        }

        return balance >= 0 ? text.ToString() : null;
    }

    /// <summary>Counts what words seldom have: a sign, a rare letter, or a letter of the wrong case.</summary>
    private static int Oddities(string text)
    {
        int count = 0;
        for (int i = 0; i < text.Length; i++)
        {
            char before = i > 0 ? text[i - 1] : ' ';
            char after = i + 1 < text.Length ? text[i + 1] : ' ';
            count += !char.IsAscii(text[i]) && IsOdd(before, text[i], after) ? 1 : 0;
        }

        return count;
    }

    private static bool IsOdd(char before, char c, char after)
    {
        if (!char.IsLetter(before) && (!char.IsLetter(after) || SignsBeforeWords.Contains(c)))
        {
            return false;
        }

        if (!char.IsLetter(c) || RareLetters.Contains(c))
        {
            return true;
        }

        return char.IsUpper(c)
            ? char.IsLower(before) || (char.IsLetter(before) && char.IsLower(after))
            : c != 'ß' && char.IsUpper(after);
    }
}
