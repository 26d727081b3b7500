using System.Text;
using Terminal.Gui.ViewBase;

namespace Mpex.Tui.Widgets;

/// <summary>A view that paints rows. All text passes through here, and becomes harmless glyphs.</summary>
internal abstract class Surface(Palette palette) : View
{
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
            foreach (var glyph in Glyph.In(piece.Text, column).TakeWhile(_ => column < skip + room))
            {
                int start = column;
                column += glyph.Cells;
                int cells = Math.Min(column, skip + room) - Math.Max(start, skip);
                visible.Append(cells == glyph.Cells ? glyph.Text : new string(' ', Math.Max(0, cells)));
            }

            SetAttribute(palette[tone ?? piece.Tone]);
            AddStr(visible.ToString());
        }

        SetAttribute(palette[tone ?? Tone.Plain]);
        AddStr(new string(' ', Math.Clamp(skip + room - column, 0, Math.Max(0, room))));
    }
}
