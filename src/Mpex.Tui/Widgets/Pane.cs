namespace Mpex.Tui.Widgets;

/// <summary>A heading over rows that scroll. In a list, one of them is selected.</summary>
internal sealed class Pane(Palette palette) : Surface(palette)
{
    private const int SidewaysStep = 16;

    private IReadOnlyList<Row> given = [];
    private IReadOnlyList<Row>? wrapped;
    private int wrappedWidth;
    private int top;
    private int left;

    public event Action? SelectionChanged;

    public bool IsList { get; init; }

    /// <summary>Whether long rows break between words, where others scroll sideways.</summary>
    public bool Wraps { get; init; }

    /// <summary>The extra indent of a broken row's further lines.</summary>
    public int Hang { get; init; }

    public Row Heading
    {
        get;
        set
        {
            field = value;
            SetNeedsDraw();
        }
    } = "";

    /// <summary>Whether the keys go here.</summary>
    public bool IsActive
    {
        get;
        set
        {
            field = value;
            SetNeedsDraw();
        }
    }

    public int Selection { get; private set; }

    public object? Subject => Rows.ElementAtOrDefault(Selection)?.Subject;

    public IReadOnlyList<Row> Rows => Wraps ? WrappedTo(Frame.Width - Inset) : given;

    /// <summary>A pane that stands beside another has a rule at its left.</summary>
    private int Inset => Frame.X > 0 ? 2 : 0;

    private int Lines => Math.Max(1, Frame.Height - 1);

    /// <summary>The height that shows every row at this width.</summary>
    public int HeightAt(int width) => 1 + (Wraps ? WrappedTo(width) : given).Count;

    public void Show(IEnumerable<Row> rows)
    {
        (top, left, Selection) = (0, 0, 0);
        Update(rows);
    }

    /// <summary>Replaces the rows, and stays where it is.</summary>
    public void Update(IEnumerable<Row> rows)
    {
        (given, wrapped) = ([.. rows], null);
        Selection = Math.Clamp(Selection, 0, Math.Max(0, given.Count - 1));
        SetNeedsDraw();
    }

    public void Select(int index)
    {
        Selection = Math.Clamp(index, 0, Math.Max(0, Rows.Count - 1));
        SetNeedsDraw();
        SelectionChanged?.Invoke();
    }

    /// <summary>
    /// Selects the first row that matches, from a start on and around the end, and scrolls it into view.
    /// </summary>
    public bool Seek(Func<Row, bool> matches, int start = 0)
    {
        var rows = Rows;
        int found = Enumerable.Range(start, rows.Count).Select(index => index % rows.Count)
            .FirstOrDefault(index => matches(rows[index]), -1);
        if (found >= 0)
        {
            top = IsList && found >= top && found < top + Lines ? top : found - (Lines / 3);
            Select(found);
        }

        return found >= 0;
    }

    public void Press(Key key)
    {
        int? distance = key.KeyCode switch
        {
            KeyCode.CursorUp => -1,
            KeyCode.CursorDown => 1,
            KeyCode.PageUp => -Lines,
            KeyCode.PageDown => Lines,
            KeyCode.Home => -Rows.Count,
            KeyCode.End => Rows.Count,
            _ => null,
        };
        if (distance is { } rows)
        {
            Scroll(rows);
        }
        else if (key.KeyCode is KeyCode.CursorLeft or KeyCode.CursorRight && !Wraps)
        {
            int widest = Rows.Skip(top).Take(Lines).Select(row => Glyph.CellsIn(row.Text)).DefaultIfEmpty().Max();
            int step = key.KeyCode == KeyCode.CursorLeft ? -SidewaysStep : SidewaysStep;
            left = Math.Clamp(left + step, 0, Math.Max(0, widest + Inset - Frame.Width));
            SetNeedsDraw();
        }
    }

    private void Scroll(int rows)
    {
        if (IsList)
        {
            Select(Selection + rows);
        }
        else
        {
            top = Math.Clamp(top + rows, 0, Math.Max(0, Rows.Count - Lines));
            SetNeedsDraw();
        }
    }

    protected override void Paint()
    {
        var rows = Rows;
        top = IsList ? Math.Clamp(top, Selection - Lines + 1, Selection) : top;
        top = Math.Clamp(top, 0, Math.Max(0, rows.Count - Lines));
        PaintHeading(rows.Count);
        for (int line = 0; line < Lines; line++)
        {
            int index = top + line;
            Tone? highlight = IsList && IsActive && index == Selection && index < rows.Count ? Tone.Selected : null;
            if (Inset > 0)
            {
                PaintRow(line + 1, new Row("│", Tone.Quiet));
            }

            PaintRow(line + 1, index < rows.Count ? rows[index] : "", Inset, left, highlight);
        }
    }

    private void PaintHeading(int count)
    {
        var rule = IsActive ? Tone.Accent : Tone.Quiet;
        var line = new Piece(" " + new string(IsActive ? '━' : '─', Frame.Width), rule);
        var start = new Piece((Inset > 0 ? "┬" : "") + (IsActive ? "━ " : "─ "), rule);
        PaintRow(0, new Row([start, .. Heading.Pieces, line]));
        string more = $" {(top > 0 ? "↑" : "")}{(top + Lines < count ? "↓" : "")} ";
        if (more.Length > 2)
        {
            PaintRow(0, new Row(more, Tone.Accent), Math.Max(0, Frame.Width - more.Length));
        }
    }

    private IReadOnlyList<Row> WrappedTo(int width)
    {
        if (wrapped is null || width != wrappedWidth)
        {
            (wrapped, wrappedWidth) = ([.. given.SelectMany(row => row.Wrap(Math.Max(width, 10), Hang))], width);
        }

        return wrapped;
    }
}
