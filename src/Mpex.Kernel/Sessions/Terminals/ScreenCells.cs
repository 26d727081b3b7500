using System.Globalization;
using System.Text;
using Mpex.Files;

namespace Mpex.Kernel.Sessions.Terminals;

/// <summary>How far characters move the cursor of an ordinary terminal.</summary>
public static class ScreenCells
{
    /// <summary>The width of a text as the terminal shows it, with its control characters made visible.</summary>
    public static int Of(string text) => TerminalText.Printable(text).EnumerateRunes().Sum(Of);

    internal static int Of(Rune character) => Rune.GetUnicodeCategory(character) switch
    {
        UnicodeCategory.NonSpacingMark or UnicodeCategory.EnclosingMark or UnicodeCategory.Format => 0,
        _ => IsWide(character.Value) ? 2 : 1,
    };

    /// <summary>The blocks of East Asian characters and of emoji.</summary>
    private static bool IsWide(int code) => code
        is (>= 0x1100 and <= 0x115F)
        or (>= 0x2E80 and <= 0xA4CF)
        or (>= 0xAC00 and <= 0xD7A3)
        or (>= 0xF900 and <= 0xFAFF)
        or (>= 0xFE30 and <= 0xFE6F)
        or (>= 0xFF01 and <= 0xFF60)
        or (>= 0x1F300 and <= 0x1FAFF)
        or (>= 0x20000 and <= 0x3FFFD);
}
