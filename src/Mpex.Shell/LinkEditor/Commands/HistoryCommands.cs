using Mpex.Shell.History;
using Mpex.Shell.LinkEditor.Syntax;
using Mpex.Shell.Messages;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.LinkEditor.Commands;

/// <summary>LISTREDO, DO and REDO. See the Reference, chapter 3, "Re-executing HP Link Editor/XL Commands".</summary>
internal static class HistoryCommands
{
    public static void List(Editor editor, Arguments arguments) => editor.History.List(editor.Session.StdList);

    public static void Do(Editor editor, Arguments arguments)
    {
        string line = Find(editor.History, arguments.WholeText());
        editor.WriteLine(line);
        editor.Repeat(line);
    }

    public static void Redo(Editor editor, Arguments arguments)
    {
        if (Edit(editor, Find(editor.History, arguments.WholeText())) is { } line)
        {
            editor.Repeat(line);
        }
    }

    private static string? Edit(Editor editor, string line)
    {
        try
        {
            return RedoHistory.Edit(editor.Session, line);
        }
        catch (CommandException refusal)
        {
            throw new EditorException(EditorMessage.RedoFailed) { Detail = refusal.Report?.Text };
        }
    }

    private static string Find(RedoHistory history, string id)
    {
        string? wanted = id.Length == 0 ? null : Unquote(id);
        if (history.LastNumber == 0)
        {
            throw new EditorException(EditorMessage.EmptyHistory);
        }

        return history.TryFind(wanted) ?? throw new EditorException(
            Scanning.ParseNumber(id) is null ? EditorMessage.NoMatchingCommand : EditorMessage.NoSuchCommandNumber);
    }

    private static bool EndsInQuote(string id) => id.Length > 1 && Scanning.IsQuote(id[^1]);

    private static string Unquote(string id) => (Scanning.IsQuote(id[0]), EndsInQuote(id)) switch
    {
        (false, false) => id,
        (false, true) => throw new EditorException(EditorMessage.MissingOpenQuote),
        (true, false) => throw new EditorException(EditorMessage.MissingCloseQuote),
        _ => Scanning.IsQuoted(id) && id.Length > 2
            ? Scanning.Unquote(id)
            : throw new EditorException(EditorMessage.InvalidSearchString),
    };
}
