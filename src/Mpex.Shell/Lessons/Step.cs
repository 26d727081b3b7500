namespace Mpex.Shell.Lessons;

/// <summary>One step of a lesson: what it says, what it asks, and how it helps.</summary>
internal sealed class Step
{
    private bool isInParagraph;

    /// <summary>Paragraphs, each one line, and commands, which start with a blank.</summary>
    public List<string> Text { get; } = [];

    public List<string> Hints { get; } = [];

    public List<string> Solution { get; } = [];

    public List<Requirement> Requirements { get; } = [];

    /// <summary>What to say once the step is done.</summary>
    public string? Moral { get; private set; }

    public bool Take(string word, string rest, string line)
    {
        bool continuesParagraph = isInParagraph;
        isInParagraph = false;
        switch (word)
        {
            case "@hint":
                Hints.Add(rest);
                return true;
            case ">":
                Solution.Add(rest);
                return true;
            case "@done":
                Moral = rest;
                return true;
            case "@else" when Requirements.Count > 0:
                Requirements[^1] = Requirements[^1] with { Complaint = rest };
                return true;
            case ['@', .. var name]:
                var requirement = Requirement.Parse(name, rest);
                Requirements.AddRange(requirement is null ? [] : [requirement]);
                return requirement is not null;
            case "" when line.Length > 0:
                Text.Add(line.StartsWith('\t') ? "  " + line[1..] : line);
                return true;
            case "":
                return true;
            default:
                AddProse(line, continuesParagraph);
                return true;
        }
    }

    private void AddProse(string line, bool continuesParagraph)
    {
        isInParagraph = true;
        if (continuesParagraph)
        {
            Text[^1] += " " + line;
        }
        else
        {
            Text.Add(line);
        }
    }
}
