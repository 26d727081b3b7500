using System.Globalization;
using System.Text;
using Mpex.Files;
using Terminal.Gui.Text;
using Terminal.Gui.ViewBase;

namespace Mpex.Tui.Widgets;

/// <summary>A view that paints rows. All text passes through here, where control characters are made visible.</summary>
internal abstract class Surface(Palette palette) : View
{
    public const int TabWidth = 8;

    /// <summary>The cells that a character takes on the screen.</summary>
    public static int CellsOf(Rune character) => character.IsAscii ? 1 : Math.Max(1, Shown(character).GetColumns());

    protected sealed override bool OnDrawingContent(DrawContext? context)
    {
        Paint();
        return true;
    }

    protected abstract void Paint();

    /// <summary>Fills a line from column x on.</summary>
    /// <param name="skip">The cells at the row's start that are scrolled out of sight.</param>
    /// <param name="tone">Replaces the row's own tones.</param>
    protected void PaintRow(int y, Row row, int x = 0, int skip = 0, Tone? tone = null)
    {
        int room = Viewport.Width - x;
        int column = 0;
        Move(x, y);
        foreach (var piece in row.Pieces)
        {
            var visible = new StringBuilder();
            foreach (var character in TerminalText.Printable(piece.Text).EnumerateRunes())
            {
                int start = column;
                column += character.Value == '\t' ? TabWidth - (column % TabWidth) : CellsOf(character);
                bool isWhole = start >= skip && column <= skip + room && character.Value != '\t';
                int cells = Math.Min(column, skip + room) - Math.Max(start, skip);
                visible.Append(isWhole ? Shown(character).ToString() : new string(' ', Math.Max(0, cells)));
            }

            SetAttribute(palette[tone ?? piece.Tone]);
            AddStr(visible.ToString());
        }

        SetAttribute(palette[tone ?? Tone.Plain]);
        AddStr(new string(' ', Math.Clamp(skip + room - column, 0, Math.Max(0, room))));
    }

    /// <summary>A character that takes no cell could join its neighbour or turn the line's direction.</summary>
    private static Rune Shown(Rune character) => Rune.GetUnicodeCategory(character) is UnicodeCategory.Format
        or UnicodeCategory.NonSpacingMark or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator
        ? Rune.ReplacementChar
        : character;
}
