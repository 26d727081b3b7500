using Mpex.Shell.Commands;
using Mpex.Shell.Commands.Programs;
using Mpex.Shell.LinkEditor.Commands;
using Mpex.Shell.LinkEditor.Declarations;
using Mpex.Shell.Messages;
using Mpex.Shell.Syntax;
using Mpex.Som;

namespace Mpex.Shell.LinkEditor;

/// <summary>
/// The ways into the Link Editor: :LINKEDIT, :LINK, LINKEDIT.PUB.SYS, and two calls for the compile commands. Each
/// prints its own messages, sets LKEDCMD and LKEDSTAT, and fails with a CommandException that has no more to say.
/// </summary>
internal static class LinkEditorProgram
{
    public static CommandFamily Family() =>
        new("Linking", [new("LINK", DeclareLink), new("LINKEDIT", DeclareLinkEdit)]);

    /// <summary>LINKEDIT.PUB.SYS.</summary>
    public static void Start(CommandContext context, ProgramStart start)
    {
        // In a job, JCW tells the CI of the failure.
        Demand(Editor.Run(context.Session, start.Info) || context.Session.IsJob);
    }

    /// <summary>Runs a LINK command.</summary>
    /// <param name="parameters">Such as "FROM=$OLDPASS;TO=PROG;RL=LIBCSHR.LIB.SYS;SHARE".</param>
    public static void Link(CommandContext context, string parameters) =>
        Demand(Editor.Run(context.Session, $"LINK {parameters}"));

    /// <summary>Adds modules to an RL, as ADDRL with REPLACE does. A missing library is built.</summary>
    /// <param name="clear">Drops the library's old modules first, as a compiler's RLINIT does.</param>
    public static void AddToLibrary(
        CommandContext context, string library, IReadOnlyList<SomModule> modules, bool clear = false) =>
        Demand(Editor.Run(context.Session, editor => RelocatableLibraries.Store(editor, library, modules, clear)));

    // The Link Editor parses the parameters itself, so that its own messages and job control words report a mistake.
    private static Command DeclareLink() => new("LINK", ProgramCommands.Link.Summary, (context, arguments) =>
        RunAsProgram(context, $"LINK {arguments["PARAMETERS"]?.Raw}"))
    {
        Parameters =
        [
            Parameter.Optional("PARAMETERS", "parameters", string.Join(' ', ProgramCommands.Link.SyntaxPieces()))
                .AsText(),
        ],
        Details = "This is the Link Editor's LINK command. LINKEDIT \"HELP LINK,ALL\" describes each parameter.",
        Examples = [.. ProgramCommands.Link.Examples.Select(example => example.Command)],
    };

    private static Command DeclareLinkEdit() => new("LINKEDIT", "Starts the Link Editor.", (context, arguments) =>
        RunAsProgram(context, arguments.Text("INFO") ?? ""))
    {
        Parameters = [Parameter.Optional("INFO", "\"command\"", "One command to run, in place of a dialogue.")],
        Details = "The Link Editor links programs and keeps relocatable and executable libraries. It has its own HELP.",
        Examples = ["LINKEDIT", "LINKEDIT \"LISTRL MYRL\""],
    };

    private static void RunAsProgram(CommandContext context, string command) =>
        BuiltInPrograms.RunAsProgram(context, () => Start(context, new ProgramStart(command)));

    private static void Demand(bool succeeded)
    {
        if (!succeeded)
        {
            throw CommandException.AlreadyReported();
        }
    }
}
