namespace Mpex.Shell.Help;

/// <summary>Fills help text to the width of a terminal.</summary>
internal sealed class TextLayout(Action<string> writeLine)
{
    private const int Width = 79;
    private const int TermWidth = 14;

    /// <summary>A term with its description beside it, or below it if the term is long.</summary>
    public void WriteTerm(string term, string description)
    {
        string lead = $"  {term} ";
        if (lead.Length > TermWidth)
        {
            writeLine(lead.TrimEnd());
            lead = "";
        }

        WriteParagraph(lead.PadRight(TermWidth), description);
    }

    public void WriteParagraph(string lead, string text) => WriteWords(lead, text.Split(' '));

    /// <summary>Further lines are indented as far as the lead is long.</summary>
    public void WriteWords(string lead, IEnumerable<string> words)
    {
        string line = lead;
        foreach (string word in words)
        {
            if (line.Length > lead.Length && line.Length + word.Length > Width)
            {
                writeLine(line.TrimEnd());
                line = new string(' ', lead.Length);
            }

            line += word + " ";
        }

        writeLine(line.TrimEnd());
    }
}
