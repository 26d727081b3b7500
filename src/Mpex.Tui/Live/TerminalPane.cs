using System.Drawing;
using System.Text;
using System.Text.RegularExpressions;
using Mpex.Tui.Widgets;
using Terminal.Gui.Drivers;

namespace Mpex.Tui.Live;

/// <summary>The end of the transcript, or an earlier part of it, folded to the width. Keys go to the session.</summary>
internal sealed partial class TerminalPane : Surface
{
    private readonly LiveSession session;
    private int shownVersion = -1;

    /// <summary>The last row in sight, while scrolled back. Null follows the output.</summary>
    private (long Line, int Row)? bottom;

    public TerminalPane(LiveSession session, Palette palette)
        : base(palette)
    {
        this.session = session;
        CanFocus = true;
    }

    public bool IsScrolledBack => bottom is not null;

    private Transcript Transcript => session.Transcript;

    public void Follow()
    {
        Transcript.Columns = Math.Max(Frame.Width, 10);
        if (shownVersion != Transcript.Version)
        {
            shownVersion = Transcript.Version;
            SetNeedsDraw();
        }
    }

    public void Press(Key key)
    {
        if (key.NoShift.KeyCode is KeyCode.PageUp or KeyCode.PageDown)
        {
            Scroll((key.NoShift == Key.PageUp ? -1 : 1) * Math.Max(1, Frame.Height - 1));
            SetNeedsDraw();
        }
        else if (key == Key.Esc || key.AsVt100() is not null)
        {
            Type(key.AsVt100() ?? "");
        }
    }

    public void Type(string text)
    {
        bottom = null;
        SetNeedsDraw();
        session.Type(text);
    }

    protected override void Paint()
    {
        int height = Viewport.Height;
        if (bottom?.Line < Transcript.First + height)
        {
            // New output may have pushed the lines in sight out of the scrollback.
            Scroll(0);
        }

        long last = bottom?.Line ?? Transcript.Last;
        var (lines, cursor) = Transcript.Read(last - height, bottom is null ? long.MaxValue : last);
        List<Row> rows = [];
        Point? caret = null;
        foreach (var (index, line) in lines.Index().Skip(lines.Count - height - 1))
        {
            var folded = Fold(line.Text);
            if (index == lines.Count - 1 && bottom is null)
            {
                caret = Locate(line.Text, cursor, rows.Count);
                folded.AddRange(Enumerable.Repeat("", Math.Max(0, caret.Value.Y + 1 - rows.Count - folded.Count)));
            }

            int kept = index == lines.Count - 1 && bottom is { Row: var row } ? row + 1 : folded.Count;
            var tone = ToneOf(line);
            rows.AddRange(folded.Take(kept).Select(text => new Row(text, tone)));
        }

        int first = Math.Min(Math.Max(0, rows.Count - height), caret?.Y ?? int.MaxValue);
        for (int y = 0; y < height; y++)
        {
            PaintRow(y, rows.ElementAtOrDefault(first + y) ?? "");
        }

        Cursor = new Cursor
        {
            Position = caret is { } at ? ViewportToScreen(at with { Y = at.Y - first }) : null,
            Style = CursorStyle.Default,
        };
    }

    private static Tone ToneOf(TranscriptLine line) => line.Tone ?? Message().Match(line.Text) switch
    {
        { Success: false } => Tone.Plain,
        { Value: var kind } => kind.Contains("warn", StringComparison.OrdinalIgnoreCase) ? Tone.Notable : Tone.Bad,
    };

    [GeneratedRegex(@"(ERR|WARN) \d+\)$|: (error|warning): ")]
    private static partial Regex Message();

    private Point Locate(string text, int cursor, int firstRow)
    {
        var before = text.EnumerateRunes().Concat(Enumerable.Repeat(new Rune(' '), cursor)).Take(cursor);
        var rows = Fold(string.Concat(before) + " ");
        return new Point(Glyph.CellsIn(rows[^1]) - 1, firstRow + rows.Count - 1);
    }

    private List<string> Fold(string text)
    {
        List<string> rows = [];
        int start = 0;
        int end = 0;
        int cells = 0;
        foreach (var glyph in Glyph.In(text))
        {
            if (cells > 0 && cells + glyph.Cells > Frame.Width)
            {
                rows.Add(text[start..end]);
                (start, cells) = (end, 0);
            }

            cells += glyph.Cells;
            end += glyph.Length;
        }

        return [.. rows, text[start..]];
    }

    private int RowsIn(long line) => Transcript.Read(line, line).Lines is [var only] ? Fold(only.Text).Count : 1;

    private void Scroll(int distance)
    {
        var end = (Line: Transcript.Last, Row: RowsIn(Transcript.Last) - 1);
        var firstPage = Walk((Transcript.First, 0), Frame.Height - 1);
        var next = Walk(bottom ?? end, distance);
        next = next.CompareTo(firstPage) < 0 ? firstPage : next;
        bottom = next.CompareTo(end) < 0 ? next : null;
    }

    private (long Line, int Row) Walk((long Line, int Row) from, int distance)
    {
        var (line, row) = (from.Line, from.Row + distance);
        while (row < 0)
        {
            row += RowsIn(--line);
        }

        while (row >= RowsIn(line))
        {
            row -= RowsIn(line++);
        }

        return (line, row);
    }
}
