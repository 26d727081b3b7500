using Mpex.Kernel.Sessions;
using Mpex.Tui.Live;
using Mpex.Tui.Widgets;

namespace Mpex.Tui.Learning;

/// <summary>The lessons with the student's progress. Its keys type LEARN commands.</summary>
internal sealed class LessonsPage : Page
{
    private const string Introduction = "Choose a lesson and press Enter. You type real commands in the terminal, and "
        + "a step ends when the system is as it asks. F7 gives a hint. Your progress is kept.";

    private readonly LiveSession session;
    private readonly Pane list;
    private readonly Pane step;
    private LessonView? shown;

    public LessonsPage(IDesk desk, LiveSession session)
        : base(desk)
    {
        this.session = session;
        Active = list = new Pane(desk.Palette) { Heading = "Lessons", IsList = true };
        step = new Pane(desk.Palette) { Wraps = true };
        Add(list, step);
    }

    public override string Keys => shown?.Current is null
        ? "Enter Start or resume  R Restart  Esc Terminal"
        : "Enter Start or resume  R Restart  S Stop the lesson";

    public override void Follow(int width, int height)
    {
        if (session.State.Lessons is { } lessons && !ReferenceEquals(lessons, shown))
        {
            Show(lessons);
        }

        int top = Math.Min(list.HeightAt(width), 2 * height / 3);
        Place(list, 0, 0, width, top);
        Place(step, 0, top, width, height - top);
    }

    public override bool Press(Key key)
    {
        string? command = (key.Letter(), list.Subject) switch
        {
            (_, LessonSummary lesson) when key == Key.Enter => $"LEARN {lesson.Number}",
            ('R', LessonSummary lesson) => $"LEARN {lesson.Number};RESTART",
            ('S', _) when shown?.Current is not null => "LEARN STOP",
            _ => null,
        };
        if (command is null)
        {
            return base.Press(key);
        }

        if (session.TryRun(command))
        {
            Desk.Show(Tab.Terminal);
        }
        else
        {
            Desk.Notify(LiveSession.BusyMessage);
        }

        return true;
    }

    private static Row RowOf(LessonSummary lesson) => new(
        $"{lesson.Number,3}  {lesson.Title,-44} ",
        new Piece(new string('●', lesson.StepsDone), Tone.Good),
        new Piece(new string('○', lesson.Steps - lesson.StepsDone), Tone.Quiet),
        new Piece(lesson.StepsDone == lesson.Steps ? " done" : "", Tone.Good))
    {
        Subject = lesson,
    };

    private void Show(LessonView lessons)
    {
        shown = lessons;
        list.Update(lessons.Lessons.Select(RowOf));
        list.Seek(row => row.Subject is LessonSummary lesson
            && (lessons.Current is { } current ? lesson.Number == current.Number : lesson.StepsDone < lesson.Steps));
        step.Heading = lessons.Current is { } now
            ? $"Now: {now.Title}, step {now.StepsDone + 1} of {now.Steps}"
            : "How it works";
        step.Show(lessons.Current is null ? [Introduction] : StepPane.RowsOf(lessons));
    }
}
