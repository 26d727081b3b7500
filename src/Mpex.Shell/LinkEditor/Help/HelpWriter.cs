using Mpex.Shell.LinkEditor.Declarations;
using Mpex.Shell.LinkEditor.Syntax;

namespace Mpex.Shell.LinkEditor.Help;

/// <summary>Lays out the declarations of commands, and the explanations of messages, for a terminal.</summary>
internal sealed class HelpWriter(Action<string> writeLine)
{
    private const int Width = 79;
    private const int TermWidth = 14;

    public void WriteOverview()
    {
        foreach (var group in EditorCommands.Groups)
        {
            writeLine(group.Title);
            foreach (var command in group.Commands)
            {
                WriteTerm(command.Name, command.Summary);
            }

            writeLine("");
        }

        WriteParagraph("", "HELP command shows its syntax; add ,PARMS or ,EXAMPLES or ,ALL for more. "
            + "HELP LINKERRnnnn and HELP LINKWARNnnnn explain a message.");
        WriteParagraph("", "End a line with & to continue it. ^file stands for the names listed in that file. "
            + "A line that begins with a colon is a CI command.");
    }

    public void WriteSyntax(EditorCommand command)
    {
        WriteParagraph("", command.Summary);
        writeLine("");
        WriteWords($"  {command.Name} ", command.SyntaxPieces());
        if (command.Aliases.Count > 0)
        {
            writeLine("");
            WriteParagraph("", $"Other spellings: {string.Join(", ", command.Aliases)}.");
        }
    }

    public void WriteParameters(EditorCommand command)
    {
        writeLine(command.Parameters.Count > 0 ? "PARAMETERS" : $"{command.Name} has no parameters.");
        foreach (var parameter in command.Parameters)
        {
            WriteTerm(parameter.Usage(), parameter.Help);
        }
    }

    public void WriteExamples(EditorCommand command)
    {
        writeLine("EXAMPLES");
        foreach (var example in command.Examples)
        {
            writeLine($"  LinkEd> {example.Command}");
            WriteParagraph("      ", example.Effect);
        }
    }

    public void WriteAll(EditorCommand command)
    {
        WriteSyntax(command);
        if (command.Notes.Length > 0)
        {
            writeLine("");
            WriteParagraph("", command.Notes);
        }

        writeLine("");
        WriteParameters(command);
        writeLine("");
        WriteExamples(command);
    }

    // The message stays on one line, as it is when it is issued.
    public void WriteMessage(string message, string cause, string action)
    {
        writeLine($"MESSAGE  {message}");
        WriteParagraph("CAUSE    ", cause);
        WriteParagraph("ACTION   ", action);
    }

    private void WriteTerm(string term, string description)
    {
        string lead = $"  {term} ";
        if (lead.Length > TermWidth)
        {
            writeLine(lead.TrimEnd());
            lead = "";
        }

        WriteParagraph(lead.PadRight(TermWidth), description);
    }

    private void WriteParagraph(string lead, string text) => WriteWords(lead, text.Split(' '));

    private void WriteWords(string lead, IEnumerable<string> words)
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
