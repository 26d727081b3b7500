namespace Mpex.Tui.Tests;

public class LessonTests
{
    private const string Lesson = """
        @title Counting
        @step
        What is six times seven?
        @check ANSWER = 42
        @else Count again.
        @hint More than forty.
        > SETVAR ANSWER 42
        @done So it is.
        """;

    [Fact]
    public void ALessonIsChosenHintedAndFinished()
    {
        using var student = WithLesson(80, 24);
        student.Sees("F7 Hint").Presses(Key.F7).Sees("Hint: More than forty.");
        student.Runs("SETVAR ANSWER 41").Sees("Not yet: Count again.");
        student.Runs("SETVAR ANSWER 42").Presses(Key.F6).Sees("● done");
    }

    [Fact]
    public void TheStepStaysInSightAfterItHasScrolledAway()
    {
        using var student = WithLesson(80, 24);
        student.Runs([.. Enumerable.Repeat("ECHO filler", 12)]).Sees("Step 1 of 1: Counting");
        Assert.Equal("What is six times seven?", student.Lines[2]);
        student.Resize(160, 50);
        student.Presses(Key.F4).Sees("Nothing has been loaded", "│ What is six times seven?");
    }

    private static Student WithLesson(int width, int height)
    {
        var student = new Student(width, height).Runs("NEWGROUP LESSONS");
        student.Write("COUNT.LESSONS", Lesson);
        student.Runs("LEARN").Presses(Key.F6).Sees("Counting").Presses(Key.End, Key.Enter);
        return student.Sees("What is six times seven?", "│ Ready │");
    }
}
