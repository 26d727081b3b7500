using Mpex.Shell.LinkEditor.Commands;
using Mpex.Shell.LinkEditor.Syntax;
using Mpex.Shell.Syntax;
using static Mpex.Shell.LinkEditor.Syntax.EditorParameters;

namespace Mpex.Shell.LinkEditor.Declarations;

/// <summary>The commands that concern the Link Editor itself. See the Reference, chapter 3.</summary>
internal static class ControlCommands
{
    private static readonly Parameter CommandId = Text("command_id",
        "The command's number, a negative count back from the end, or its first characters, which may be quoted. "
        + "Default: the last command.");

    public static EditorCommand Do { get; } = new("DO", "Runs an earlier command again.", HistoryCommands.Do)
    {
        Parameters = [CommandId],
        Examples = [new("DO \"LINK\"", "Repeats the latest command that begins with LINK.")],
    };

    public static EditorCommand Redo { get; } =
        new("REDO", "Lets you edit an earlier command, then runs it.", HistoryCommands.Redo)
        {
            Parameters = [CommandId],
            Notes = "Type an edit under the place that it is for: D deletes, I inserts, R replaces, > appends, "
                + "C/old/new/ changes and U undoes. An empty line runs the command, and // abandons it.",
            Examples = [new("REDO -2", "Edits the command before the last.")],
        };

    public static EditorCommand Exit { get; } =
        new("EXIT", "Ends the Link Editor.", (editor, _) => editor.RequestExit())
        {
            Aliases = ["E", "EX", "EXI", "QUIT", "Q", "BYE"],
            Notes = "The end of the input, or :EOD, does the same.",
            Examples = [new("EXIT", "Returns to the CI.")],
        };

    public static IReadOnlyList<EditorCommand> All { get; } =
    [
        new("HELP", "Describes a command or a message.", HelpCommand.Run)
        {
            Parameters =
            [
                Text("keyword[,ALL|,PARMS|,EXAMPLES]",
                    "A command, and what to tell of it beyond its syntax; or LINKERR or LINKWARN and a number. "
                    + "Default: a list of the commands."),
            ],
            Examples =
            [
                new("HELP ADDXL,PARMS", "Describes the parameters of ADDXL."),
                new("HELP LINKERR1006", "Gives the cause of that error, and what to do."),
            ],
        },
        new("LISTREDO", "Lists the last 20 commands.", HistoryCommands.List)
        {
            Examples = [new("LISTREDO", "Shows each with the number that DO and REDO take.")],
        },
        Do,
        Redo,
        Exit,
    ];
}
