using Mpex.Shell.LinkEditor.Declarations;
using Mpex.Shell.LinkEditor.Help;
using Mpex.Shell.LinkEditor.Syntax;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.LinkEditor.Commands;

/// <summary>HELP. See the Reference, chapter 3, "Getting Help".</summary>
internal static class HelpCommand
{
    public static void Run(Editor editor, Arguments arguments)
    {
        var writer = new HelpWriter(editor.WriteLine);
        string[] words = arguments.WholeText().ToUpperInvariant()
            .Split([' ', '\t', ',', ';'], StringSplitOptions.RemoveEmptyEntries);
        switch (words)
        {
            case [] or ["ALL"]:
                writer.WriteOverview();
                break;
            case [var topic, .. var options] when EditorCommands.Find(topic) is { } command:
                Describe(writer, command, options);
                break;
            default:
                var entry = FindMessage(string.Concat(words))
                    ?? throw new EditorException(EditorMessage.NoHelp, string.Join(' ', words));
                writer.WriteMessage(entry.Template, entry.Cause, entry.Action);
                break;
        }
    }

    private static void Describe(HelpWriter writer, EditorCommand command, string[] options)
    {
        Action<EditorCommand> write = options switch
        {
            [] => writer.WriteSyntax,
            ["ALL"] => writer.WriteAll,
            ["PARMS"] => writer.WriteParameters,
            ["EXAMPLES" or "EXAMPLE"] => writer.WriteExamples,
            [_] => throw new EditorException(EditorMessage.UnknownKeyword),
            _ => throw new EditorException(EditorMessage.TooManyParameters),
        };
        write(command);
    }

    private static CatalogEntry? FindMessage(string topic)
    {
        string label = string.Concat(topic.TakeWhile(char.IsAsciiLetter));
        return label is "LINKERR" or "LINKWARN" && int.TryParse(topic.AsSpan(label.Length), out int number)
            && EditorCatalog.Find(number) is { Cause: not "" } entry
            ? entry
            : null;
    }
}
