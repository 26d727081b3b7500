using System.Text.RegularExpressions;

namespace Mpex.Host.Tests.Lessons;

public sealed class LessonTests : IDisposable
{
    private static readonly string[] Files = [.. Directory.GetFiles(Repository.PathOf("sysfiles", "lessons")).Order()];

    private static readonly string[] Verdicts = ["Not yet", "Well done"];

    private readonly MpexProcess mpex = new();

    public static TheoryData<int> Numbers => [.. Enumerable.Range(1, Files.Length)];

    [Theory]
    [MemberData(nameof(Numbers))]
    public void EachStepRefusesAWrongAnswerAndTakesItsSolution(int number)
    {
        string lesson = File.ReadAllText(Files[number - 1])
            .Replace("{user}", "MGR").Replace("{account}", "DEMO").Replace("{group}", "PUB");
        string[] steps = lesson.Split("@step")[1..];
        var typed = steps.SelectMany(step => step.Split('\n')
            .Where(line => line.StartsWith('>'))
            .Select(line => line[2..])
            .Prepend("SETVAR ANSWER \"wrong\""));

        string output = Type([$"LEARN {number}", .. typed, "LEARN"]);

        var verdicts = Regex.Matches(output, "^(Not yet|Well done)", RegexOptions.Multiline)
            .Select(match => match.Value);
        Assert.True(verdicts.SequenceEqual(steps.SelectMany(_ => Verdicts)), output);
        Assert.Matches($@"(?m)^ *{number}  .* done$", output);
    }

    [Fact]
    public void HintsLeadToTheSolutionAndProgressOutlastsTheSession()
    {
        Assert.Matches("(?s)Hint: .*One way to do it:\n  PRINT WELCOME",
            Type("LEARN 1", "LEARN HINT", "LEARN HINT", "SETVAR ANSWER 'millicode'"));
        Assert.Matches(
            "(?s)1 of 5 steps done.*step 2 of 5.*Not yet: There is no file LEDGER.*step 1 of 5",
            Type("LEARN", "LEARN 1", "LEARN CHECK", "LEARN 1;RESTART"));
    }

    [Fact]
    public void AStepThatIsHalfDoneSaysOnceWhatIsMissing() => Assert.Single(Regex.Matches(
        Type("LEARN 1", "SETVAR ANSWER 'millicode'", "SHOWME", "BUILD LEDGER", "LISTF"),
        "Almost. The records of LEDGER are not 80 bytes"));

    [Fact]
    public void ATeacherAddsALessonAsAFile()
    {
        File.WriteAllText(mpex.Folder["own"], "@title Mine\n@step\nSet X.\n@check X = 1\n");
        File.WriteAllText(mpex.Folder["bad"], "@title Bad\n@step\n@guess\n");
        Type("NEWGROUP LESSONS");
        mpex.Call(["put", mpex.Folder["own"], mpex.Folder["bad"], "--as", "@.LESSONS"]);

        string output = Type($"LEARN {Files.Length + 1}", "SETVAR X 1", "LEARN BAD.LESSONS");

        Assert.Matches("(?s)Set X.*That ends the lesson \"Mine\".*in line 3, \"@guess\" is unknown", output);
    }

    public void Dispose() => mpex.Dispose();

    private string Type(params string[] lines) =>
        mpex.Call([], string.Concat(lines.Select(line => line + "\n"))).Output;
}
