namespace Mpex.Tui.Widgets;

/// <summary>One line of the screen.</summary>
internal sealed class Strip(Palette palette) : Surface(palette)
{
    private Row row = "";

    public void Show(Row next)
    {
        if (!next.Pieces.SequenceEqual(row.Pieces))
        {
            row = next;
            SetNeedsDraw();
        }
    }

    protected override void Paint() => PaintRow(0, row);
}
