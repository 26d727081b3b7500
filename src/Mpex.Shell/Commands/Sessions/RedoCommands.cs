using Mpex.Shell.History;
using Mpex.Shell.Interpreter;
using Mpex.Shell.Messages;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Commands.Sessions;

internal static class RedoCommands
{
    private const string Edits = "Under the line, d deletes, i inserts, r replaces, > appends, >d deletes at the end, "
        + "c/old/new/ changes, ^ and v shift case, and u undoes. An empty line runs the command, and // calls it off.";

    public static Command ListRedo() => new("LISTREDO", "Lists the last HPREDOSIZE commands.", RunListRedo)
    {
        Parameters =
        [
            Parameter.Optional("START", "first", "A command's number, or a negative offset."),
            Parameter.Optional("END", "last", "Likewise."),
            Parameter.Keyword("OUT", "file", "Writes the list to a temporary file."),
            Parameter.Flag("ABS", "Numbers the commands from logon, which is the default."),
            Parameter.Flag("REL", "Numbers them backwards from -1."),
            Parameter.Flag("UNN", "Leaves the numbers out."),
        ],
    };

    public static Command Do() =>
        new("DO", "Repeats a command.", (context, arguments) => Repeat(context, arguments, asks: false))
        {
            Parameters = Selection(),
            Examples = ["DO -2", "DO LINK,\"c/OLD/NEW/\""],
        };

    public static Command Redo() =>
        new("REDO", "Edits a command and repeats it.", (context, arguments) => Repeat(context, arguments, asks: true))
        {
            Parameters = Selection(),
            Details = Edits,
        };

    private static Parameter[] Selection() =>
    [
        Parameter.Optional(
            "CMD", "id", "A command's number, a negative offset, or its first letters. The default is -1."),
        Parameter.Optional("EDIT", "edits", "Edits to make first, as REDO takes them."),
    ];

    private static void RunListRedo(CommandContext context, Arguments arguments)
    {
        using var redirection = new Redirection(context.Session);
        if (arguments.Text("OUT") is { } file)
        {
            redirection.WriteTo(file, append: false);
        }

        var numbering = arguments.LastOf("ABS", "REL", "UNN") switch
        {
            "REL" => HistoryNumbering.Relative,
            "UNN" => HistoryNumbering.None,
            _ => HistoryNumbering.Absolute,
        };
        context.Interpreter.History.List(context.Output, numbering, arguments.Number("START"), arguments.Number("END"));
    }

    private static void Repeat(CommandContext context, Arguments arguments, bool asks)
    {
        var interpreter = context.Interpreter;
        if (interpreter.Level.Kind != LevelKind.Prompt)
        {
            throw CiMessage.OnlyIn.Error(arguments.Syntax.Name, "session, at the prompt");
        }

        string? line = LineEdits.Apply(interpreter.History.Find(arguments.Text("CMD")), arguments.Text("EDIT") ?? "");
        if (asks)
        {
            line = RedoHistory.Edit(context.Session, line);
        }
        else
        {
            context.Output.WritePrintable(line);
        }

        if (line is not null)
        {
            interpreter.Record(line);
            interpreter.Repeat(line);
        }
    }
}
