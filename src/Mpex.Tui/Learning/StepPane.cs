using Mpex.Kernel.Sessions;
using Mpex.Tui.Live;
using Mpex.Tui.Widgets;

namespace Mpex.Tui.Learning;

/// <summary>
/// Keeps the lesson's current step in sight. A wide screen has it beside every page. A narrow one has it above the
/// terminal, from the moment that the CI's own copy of it scrolls away.
/// </summary>
internal sealed class StepPane(LiveSession session, Palette palette)
{
    private const int PageWidth = 84;
    private const int NarrowestBeside = 36;
    private const int WidestBeside = 56;

    private LessonView? shown;
    private bool isTurned;

    public Pane Pane { get; } = new(palette) { Wraps = true, Visible = false };

    /// <summary>Parts the step from the terminal below it.</summary>
    public Strip Rule { get; } = new(palette);

    /// <summary>For the status line, before the terminal's own keys.</summary>
    public string Keys => (shown?.Current is not null && session.State.Activity == Activity.Ready ? "F7 Hint  " : "")
        + (Pane.Visible && Pane.Rows.Count >= Pane.Frame.Height ? "F8 More of the step  " : "");

    public static IEnumerable<Row> RowsOf(LessonView lessons) =>
        lessons.Text.Select(line => new Row(line, line.StartsWith(' ') ? Tone.Accent : Tone.Plain));

    /// <returns>What is left of the area for the page.</returns>
    public Rectangle Follow(Rectangle area, Tab tab)
    {
        var state = session.State;
        Show(state.Lessons);
        int beside = Math.Min(area.Width - PageWidth, WidestBeside);
        if (shown?.Current is null || tab == Tab.Lessons)
        {
            (Pane.Visible, Rule.Visible) = (false, false);
            return area;
        }

        if (beside >= NarrowestBeside)
        {
            Rule.Visible = false;
            Page.Place(Pane, area.Width - beside, area.Y, beside, area.Height);
            return area with { Width = area.Width - beside };
        }

        int whole = Pane.HeightAt(area.Width);
        bool hasScrolledAway = session.Transcript.Last - state.StepLine + whole + 2 > area.Height;
        int above = tab == Tab.Terminal && hasScrolledAway ? Math.Min(whole + 1, area.Height / 2) : 0;
        Page.Place(Pane, 0, area.Y, area.Width, above - 1);
        Page.Place(Rule, 0, area.Y + above - 1, area.Width, Math.Min(above, 1));
        Rule.Show(new Row(new string('─', area.Width), Tone.Quiet));
        return area with { Y = area.Y + above, Height = area.Height - above };
    }

    /// <summary>The lesson's keys, which work in the terminal.</summary>
    public bool Press(Key key)
    {
        if (shown?.Current is null)
        {
            return false;
        }

        if (key == Key.F7 || key == Key.D7.WithAlt)
        {
            return session.TryRun("LEARN HINT");
        }

        if (key != Key.F8 && key != Key.D8.WithAlt)
        {
            return false;
        }

        isTurned = !isTurned;
        Pane.Press(isTurned ? Key.End : Key.Home);
        return true;
    }

    private void Show(LessonView? lessons)
    {
        if (ReferenceEquals(lessons, shown))
        {
            return;
        }

        (shown, isTurned) = (lessons, false);
        if (lessons?.Current is { } lesson)
        {
            var number = new Piece($"Step {lesson.StepsDone + 1} of {lesson.Steps}", Tone.Strong);
            Pane.Heading = new Row(number, $": {lesson.Title}");
            Pane.Show(RowsOf(lessons));
        }
    }
}
