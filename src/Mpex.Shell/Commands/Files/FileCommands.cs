using Mpex.Shell.FileCopier;

namespace Mpex.Shell.Commands.Files;

internal static class FileCommands
{
    public static CommandFamily Family() => new(
        "Files",
        [
            new("ALTSEC", SecurityCommands.AltSec),
            new("BUILD", KeepingCommands.Build),
            new("CHDIR", DirectoryCommands.ChDir),
            new("COPY", KeepingCommands.Copy),
            new("FCOPY", FileCopierProgram.Declare),
            new("FILE", EquationCommands.File),
            new("LISTEQ", EquationCommands.ListEq),
            new("LISTF", ListCommands.ListF),
            new("LISTFILE", ListCommands.ListFile),
            new("LISTFTEMP", ListCommands.ListFTemp),
            new("NEWDIR", DirectoryCommands.NewDir),
            new("PRINT", PrintCommand.Declare),
            new("PURGE", PurgeCommand.Declare),
            new("PURGEDIR", DirectoryCommands.PurgeDir),
            new("RELEASE", SecurityCommands.Release),
            new("RENAME", KeepingCommands.Rename),
            new("RESET", EquationCommands.Reset),
            new("SAVE", KeepingCommands.Save),
            new("SECURE", SecurityCommands.Secure),
        ]);
}
