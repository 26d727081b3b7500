using Terminal.Gui.ViewBase;

namespace Mpex.Tui.Widgets;

/// <summary>What fills the screen between the two bars.</summary>
internal abstract class Page : View
{
    private string sought = "";

    protected Page(IDesk desk)
    {
        Desk = desk;
        CanFocus = true;
    }

    /// <summary>For the status line: pairs of key and meaning, two blanks apart, the most needed first.</summary>
    public abstract string Keys { get; }

    protected IDesk Desk { get; }

    /// <summary>The pane that the arrow keys move in.</summary>
    protected Pane? Active
    {
        get;
        set
        {
            field?.IsActive = false;
            field = value;
            field?.IsActive = true;
        }
    }

    /// <summary>
    /// Catches up with the session and with the page's size. It runs many times a second while in sight.
    /// </summary>
    public abstract void Follow(int width, int height);

    public virtual void TakeFocus() => SetFocus();

    public virtual void Paste(string text)
    {
    }

    /// <returns>False to leave the key to the view that has the cursor.</returns>
    public virtual bool Press(Key key)
    {
        if (key == Key.Tab || key == Key.Tab.WithShift)
        {
            var panes = SubViews.OfType<Pane>().Where(pane => pane.Visible).ToList();
            int step = key.IsShift ? panes.Count - 1 : 1;
            Active = panes.Count > 0 ? panes[(Math.Max(0, panes.IndexOf(Active!)) + step) % panes.Count] : null;
        }
        else if (key.Letter() == '/' && Active is { } pane)
        {
            AskToFind(pane);
        }
        else if (key == Key.Esc)
        {
            Desk.Show(Tab.Terminal);
        }
        else
        {
            Active?.Press(key);
        }

        return true;
    }

    /// <summary>Gives a view its place, or hides it if that is empty.</summary>
    public static void Place(View view, int x, int y, int width, int height)
    {
        view.Visible = width > 0 && height > 0;
        var frame = new Rectangle(x, y, width, height);
        if (view.Visible && view.Frame != frame)
        {
            view.Frame = frame;
            view.SuperView?.SetNeedsDraw();
        }
    }

    /// <summary>A heading of sections that the digits choose.</summary>
    protected static Row SectionHeading<T>(T current, Func<T, string> nameOf)
        where T : struct, Enum =>
        new([.. Enum.GetValues<T>().Select((each, index) =>
            new Piece($" {index + 1} {nameOf(each)} ", each.Equals(current) ? Tone.Bar : Tone.Plain))]);

    protected static T? SectionOf<T>(Key key)
        where T : struct, Enum =>
        Enum.GetValues<T>().Cast<T?>().ElementAtOrDefault(key.Letter() - '1');

    private void AskToFind(Pane pane) => Desk.Ask(new Question("Find", "Finds the next line with this text.")
    {
        Fields = [new Field("Text", sought)],
        Accept = answers =>
        {
            sought = answers[0];
            bool Matches(Row row) => row.Text.Contains(sought, StringComparison.OrdinalIgnoreCase);
            bool isFound = pane.Seek(Matches, pane.Selection + 1);
            return isFound ? null : "No line has that text.";
        },
    });
}
