// What the screen shows for a text.
//
// Users' text may hold anything. A control character would drive the host's terminal, one that takes no cell could
// turn the line's direction, and terminals disagree on the width of joined emoji. So all text is cut into glyphs
// before it is measured or painted, and each glyph is harmless and has a width that every terminal agrees on.

using System.Globalization;
using System.Text;
using Mpex.Files;
using Terminal.Gui.Text;

namespace Mpex.Tui.Widgets;

/// <param name="Text">What is painted.</param>
/// <param name="Cells">How wide that is.</param>
/// <param name="Length">How many of the text's characters it stands for.</param>
internal readonly record struct Glyph(string Text, int Cells, int Length)
{
    public const int TabWidth = 8;

    /// <summary>More accents than any script puts on one letter.</summary>
    private const int LongestCluster = 8;

    private const string Unknown = "\uFFFD";

    /// <param name="column">Where on the screen the first glyph stands, for the tabs.</param>
    /// <param name="start">Where in the text it is.</param>
    public static IEnumerable<Glyph> In(string text, int column = 0, int start = 0)
    {
        while (start < text.Length)
        {
            var glyph = Of(StringInfo.GetNextTextElement(text, start), column);
            yield return glyph;
            (start, column) = (start + glyph.Length, column + glyph.Cells);
        }
    }

    public static int CellsIn(string text) => In(text).Sum(glyph => glyph.Cells);

    /// <summary>Whether a character would show as nothing, or act on the terminal.</summary>
    public static bool IsHidden(Rune character) => Rune.GetUnicodeCategory(character) is UnicodeCategory.Control
        or UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;

    private static Glyph Of(string cluster, int column)
    {
        if (cluster is [>= ' ' and <= '~'])
        {
            return new Glyph(cluster, 1, 1);
        }

        string shown = cluster == "\t" ? new string(' ', TabWidth - (column % TabWidth)) : Shown(cluster);
        return new Glyph(shown, shown.GetColumns(), cluster.Length);
    }

    private static string Shown(string cluster)
    {
        string printable = TerminalText.Printable(cluster);
        if (printable != cluster)
        {
            return printable;
        }

        // An unpaired surrogate becomes the replacement character here.
        Rune[] characters = [.. cluster.EnumerateRunes()];
        var first = characters[0];
        if (IsHidden(first) || IsMark(first) || first.GetColumns() <= 0)
        {
            return Unknown;
        }

        bool isSpelling = characters.Length <= LongestCluster && characters[1..].All(Spells);
        return isSpelling ? string.Concat(characters) : first + Unknown;
    }

    /// <summary>Accents and the parts of a syllable do. A variation selector changes the width, at times.</summary>
    private static bool Spells(Rune character) =>
        (IsMark(character) || Rune.IsLetter(character)) && character.Value is < 0xFE00 or (> 0xFE0F and < 0xE0000);

    private static bool IsMark(Rune character) => Rune.GetUnicodeCategory(character) is UnicodeCategory.NonSpacingMark
        or UnicodeCategory.SpacingCombiningMark or UnicodeCategory.EnclosingMark;
}
