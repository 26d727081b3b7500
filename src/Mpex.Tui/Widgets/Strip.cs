namespace Mpex.Tui.Widgets;

/// <summary>A line of the screen, or a few, that does not scroll.</summary>
internal sealed class Strip(Palette palette) : Surface(palette)
{
    private Row[] rows = [];

    public void Show(params Row[] next)
    {
        if (!next.SelectMany(row => row.Pieces).SequenceEqual(rows.SelectMany(row => row.Pieces)))
        {
            rows = next;
            SetNeedsDraw();
        }
    }

    protected override void Paint()
    {
        foreach (var (y, row) in rows.Index())
        {
            PaintRow(y, row);
        }
    }
}
