using Mpex.Shell.Help;
using Mpex.Shell.LinkEditor.Declarations;
using Mpex.Shell.LinkEditor.Syntax;

namespace Mpex.Shell.LinkEditor.Help;

/// <summary>Lays out the declarations of commands, and the explanations of messages, for a terminal.</summary>
internal sealed class HelpWriter(Action<string> writeLine)
{
    private readonly TextLayout layout = new(writeLine);

    public void WriteOverview()
    {
        foreach (var group in EditorCommands.Groups)
        {
            writeLine(group.Title);
            foreach (var command in group.Commands)
            {
                layout.WriteTerm(command.Name, command.Summary);
            }

            writeLine("");
        }

        layout.WriteParagraph("", "HELP command shows its syntax; add ,PARMS or ,EXAMPLES or ,ALL for more. "
            + "HELP LINKERRnnnn and HELP LINKWARNnnnn explain a message.");
        layout.WriteParagraph("", "End a line with & to continue it. ^file stands for the names listed in that file. "
            + "A line that begins with a colon is a CI command.");
    }

    public void WriteSyntax(EditorCommand command)
    {
        layout.WriteParagraph("", command.Summary);
        writeLine("");
        layout.WriteWords($"  {command.Name} ", command.SyntaxPieces());
        if (command.Aliases.Count > 0)
        {
            writeLine("");
            layout.WriteParagraph("", $"Other spellings: {string.Join(", ", command.Aliases)}.");
        }
    }

    public void WriteParameters(EditorCommand command)
    {
        writeLine(command.Parameters.Count > 0 ? "PARAMETERS" : $"{command.Name} has no parameters.");
        foreach (var parameter in command.Parameters)
        {
            layout.WriteTerm(parameter.Usage(), parameter.Help);
        }
    }

    public void WriteExamples(EditorCommand command)
    {
        writeLine("EXAMPLES");
        foreach (var example in command.Examples)
        {
            writeLine($"  LinkEd> {example.Command}");
            layout.WriteParagraph("      ", example.Effect);
        }
    }

    public void WriteAll(EditorCommand command)
    {
        WriteSyntax(command);
        if (command.Notes.Length > 0)
        {
            writeLine("");
            layout.WriteParagraph("", command.Notes);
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
        layout.WriteParagraph("CAUSE    ", cause);
        layout.WriteParagraph("ACTION   ", action);
    }
}
