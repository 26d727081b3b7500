namespace Mpex.Kernel.Sessions;

/// <param name="Number">What LEARN takes to start it.</param>
public sealed record LessonSummary(int Number, string Title, int StepsDone, int Steps);

/// <summary>The lessons and the student's place in them. It never changes, so any thread may show it.</summary>
/// <param name="Current">Null when no lesson is under way.</param>
/// <param name="Text">
/// The current step. A line that starts with a blank is a command; any other is a paragraph to wrap.
/// </param>
public sealed record LessonView(
    IReadOnlyList<LessonSummary> Lessons, LessonSummary? Current, IReadOnlyList<string> Text);
