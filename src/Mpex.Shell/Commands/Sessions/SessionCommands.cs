using Mpex.Shell.Help;
using Mpex.Shell.TextEditor;

namespace Mpex.Shell.Commands.Sessions;

internal static class SessionCommands
{
    public static CommandFamily Family() => new(
        "The session",
        [
            new("HELP", HelpCommand.Declare),
            new("EDITOR", EditorProgram.Declare),
            new("HELLO", LogonCommands.Hello),
            new("BYE", LogonCommands.Bye),
            new("EXIT", LogonCommands.Exit),
            new("CHGROUP", LogonCommands.ChGroup),
            new("SHOWME", LogonCommands.ShowMe),
            new("SHOWTIME", LogonCommands.ShowTime),
            new("RESUME", BreakCommands.Resume),
            new("ABORT", BreakCommands.Abort),
            new("LISTREDO", RedoCommands.ListRedo),
            new("DO", RedoCommands.Do),
            new("REDO", RedoCommands.Redo),
        ]);
}
