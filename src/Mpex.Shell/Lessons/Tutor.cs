using Mpex.Files;
using Mpex.Kernel.Sessions;
using Mpex.Loader;
using Mpex.Shell.Commands;
using Mpex.Shell.Help;
using Mpex.Shell.Messages;

namespace Mpex.Shell.Lessons;

/// <summary>Takes one session through a lesson: shows each step, and looks at the system after every command.</summary>
internal sealed class Tutor(CommandContext context)
{
    /// <summary>The variable in which a student answers a question.</summary>
    private const string Answer = "ANSWER";

    private const string Group = "LESSONS";

    private Lesson? lesson;
    private int hintsGiven;
    private LoadPlan? loadBeforeStep;

    /// <summary>How many of the step's first requirements held after the last command.</summary>
    private int requirementsMet;

    private Session Session => context.Session;

    private Lesson Current => lesson ?? throw LessonMessage.NoneUnderWay.Error();

    private Step Step => Current.Steps[StepsDone];

    /// <summary>In the current lesson. The image has it too, unless the image is read-only.</summary>
    private int StepsDone
    {
        get;
        set
        {
            field = value;
            if (!Session.Files.Image.IsReadOnly)
            {
                Session.Files.Settings.Set(Session.Identity.QualifiedUser, SettingOf(Current), value.ToString());
            }
        }
    }

    /// <summary>The system's lessons, then the account's own. A file that is no lesson is passed over.</summary>
    public List<Lesson> Lessons() =>
    [
        .. new[] { Account.System, Session.Identity.Account }.Distinct()
            .SelectMany(account => Session.Files.Directory.List($"@.{Group}.{account}"))
            .Select(TryRead)
            .OfType<Lesson>(),
    ];

    public void Publish()
    {
        var lessons = Lessons();
        var all = lessons.Select((each, index) => Summary(each, index + 1)).ToList();
        var current = lesson is null ? null : Summary(lesson, lessons.FindIndex(each => each.File == lesson.File) + 1);
        Session.LessonView = new LessonView(all, current, lesson is null ? [] : [.. Step.Text.Select(Personalize)]);
    }

    public void List()
    {
        Publish();
        foreach (var (number, title, done, steps) in Session.LessonView!.Lessons)
        {
            string progress = done == 0 ? "" : done == steps ? "done" : $"{done} of {steps} steps done";
            context.Output.WritePrintable($"{number,3}  {title,-48} {progress}".TrimEnd());
        }

        Say("", "LEARN n starts or resumes a lesson. You type real commands, and the CI checks each step.");
    }

    public void Start(Lesson chosen, bool restart)
    {
        int done = restart || Progress(chosen) == chosen.Steps.Count ? 0 : Progress(chosen);
        Furnish(chosen, withSetup: done == 0);
        lesson = chosen;
        EnterStep(done);
    }

    public void Stop()
    {
        lesson = null;
        Publish();
    }

    public void ShowStep() =>
        Say(["", $"-- {Current.Title}: step {StepsDone + 1} of {Current.Steps.Count} --", .. Step.Text, ""]);

    /// <summary>Each call gives away more, and the last the solution.</summary>
    public void Hint() => Say(hintsGiven < Step.Hints.Count
        ? [$"Hint: {Step.Hints[hintsGiven++]}"]
        : Step.Solution.Select(line => $"  {line}").Prepend("One way to do it:"));

    public void Check()
    {
        if (Unmet() is { } unmet)
        {
            Say($"Not yet: {unmet.Complaint}");
        }
    }

    public void AfterCommand()
    {
        if (lesson is null)
        {
            return;
        }

        var unmet = Unmet();
        if (unmet is null)
        {
            FinishStep();
            return;
        }

        if (Session.Variables[Answer] is not null)
        {
            Check();
            Session.Variables.Delete(Answer);
        }
        else if (Step.Requirements.IndexOf(unmet) > requirementsMet)
        {
            // A student who did half of the step, or did it wrongly, would otherwise get no word at all.
            Say($"Almost. {unmet.Complaint}");
        }

        requirementsMet = Step.Requirements.IndexOf(unmet);
    }

    private static string SettingOf(Lesson lesson) => $"lesson {lesson.File}";

    private Lesson? TryRead(FileLabel label)
    {
        try
        {
            return label.Lockword is null ? Lesson.Read(Session.Files.Read(label.Designator)) : null;
        }
        catch (Exception error) when (error is CommandException or FileSystemException)
        {
            return null;
        }
    }

    private int Progress(Lesson of) =>
        int.TryParse(Session.Files.Settings.Get(Session.Identity.QualifiedUser, SettingOf(of)), out int done)
        ? Math.Clamp(done, 0, of.Steps.Count)
        : 0;

    private LessonSummary Summary(Lesson of, int number) =>
        new(number, of.Title, of.File == lesson?.File ? StepsDone : Progress(of), of.Steps.Count);

    private Requirement? Unmet() =>
        Step.Requirements.Find(each =>
            !each.IsMet(Session, Session.LastLoad == loadBeforeStep ? null : Session.LastLoad));

    /// <summary>
    /// Gives the student the sample files. One that exists stays as it is: it may be the student's work.
    /// </summary>
    private void Furnish(Lesson chosen, bool withSetup)
    {
        var missing = chosen.Samples.Where(sample => Session.Files.Find(Designator.Actual(sample.Key)) is null);
        foreach (var (name, lines) in missing)
        {
            Session.Files.WriteLines(Designator.Actual(name), lines.Select(Personalize));
        }

        using var quiet = Session.Redirect(LineInput.Empty, LineOutput.Null);
        foreach (string command in withSetup ? chosen.Setup : [])
        {
            context.Interpreter.Execute(command, MessageLevel.None);
        }
    }

    /// <summary>What an earlier step left behind must not finish this one.</summary>
    private void EnterStep(int index)
    {
        hintsGiven = 0;
        loadBeforeStep = Session.LastLoad;
        Session.Variables.Delete(Answer);
        try
        {
            StepsDone = index;
        }
        finally
        {
            // The lesson goes on even if the image has no room for the progress.
            Publish();
            ShowStep();
            requirementsMet = Unmet() is { } unmet ? Step.Requirements.IndexOf(unmet) : 0;
        }
    }

    private void FinishStep()
    {
        Say("", $"Well done. {Step.Moral}");
        if (StepsDone + 1 < Current.Steps.Count)
        {
            EnterStep(StepsDone + 1);
            return;
        }

        Say($"That ends the lesson \"{Current.Title}\". LEARN lists the others.");
        using var stop = new Scope(Stop);
        StepsDone++;
    }

    private string Personalize(string text) => text.Replace("{user}", Session.Identity.User)
        .Replace("{account}", Session.Identity.Account).Replace("{group}", Session.Identity.Group);

    private void Say(params IEnumerable<string> text)
    {
        var layout = new TextLayout(Session.OwnOutput.WritePrintable);
        Session.OwnOutput.FinishLine();
        foreach (string line in text.Select(Personalize))
        {
            if (line.StartsWith(' '))
            {
                Session.OwnOutput.WritePrintable(line);
            }
            else
            {
                layout.WriteParagraph("", line);
            }
        }
    }
}
