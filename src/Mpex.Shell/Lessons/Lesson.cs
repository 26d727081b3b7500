using Mpex.Files;

namespace Mpex.Shell.Lessons;

/// <summary>A lesson as its file describes it. docs/lessons.md gives the format.</summary>
internal sealed class Lesson(string file)
{
    /// <summary>The qualified name, which the student's progress is kept under.</summary>
    public string File { get; } = file;

    public string Title { get; private set; } = file;

    public Dictionary<string, List<string>> Samples { get; } = [];

    public List<string> Setup { get; } = [];

    public List<Step> Steps { get; } = [];

    /// <exception cref="Messages.CommandException">The file is no lesson.</exception>
    public static Lesson Read(FileContent content)
    {
        var lesson = new Lesson(content.Label.Path.ToString());
        List<string>? sample = null;
        foreach (var (index, line) in content.Lines.Index())
        {
            string[] parts = line.TrimEnd().Split([' ', '\t'], 2);
            string rest = parts.ElementAtOrDefault(1) ?? "";
            if (!line.StartsWith('#') && !lesson.Take(parts[0], rest, line.TrimEnd(), ref sample))
            {
                throw LessonMessage.BadLine.Error(lesson.File, index + 1, parts[0]);
            }
        }

        return lesson.Steps.Count > 0 && lesson.Steps.TrueForAll(step => step.Requirements.Count > 0)
            ? lesson
            : throw LessonMessage.NoSteps.Error(lesson.File);
    }

    /// <returns>False if the line is unknown or out of place.</returns>
    private bool Take(string word, string rest, string line, ref List<string>? sample)
    {
        var step = Steps.LastOrDefault();
        switch (word.ToLowerInvariant())
        {
            case "@title":
                Title = rest;
                return true;
            case "@file":
                sample = Samples[rest.Trim()] = [];
                return true;
            case "|":
                sample?.Add(rest);
                return sample is not null;
            case "@setup":
                Setup.Add(rest);
                return true;
            case "@step":
                Steps.Add(new Step());
                return true;
            default:
                return step?.Take(word.ToLowerInvariant(), rest, line) ?? line.Length == 0;
        }
    }
}
