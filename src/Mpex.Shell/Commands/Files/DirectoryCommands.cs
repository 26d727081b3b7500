using Mpex.Shell.Syntax;

namespace Mpex.Shell.Commands.Files;

/// <summary>The commands for HFS directories.</summary>
internal static class DirectoryCommands
{
    public static Command NewDir() => new("NEWDIR", "Makes a directory.", RunNewDir)
    {
        Parameters =
        [
            Parameter.Required("DIR", "directory", "Its name. One that begins with . or / keeps its letter case."),
        ],
        Examples = ["NEWDIR ./build"],
    };

    public static Command PurgeDir() => new("PURGEDIR", "Deletes a directory.", RunPurgeDir)
    {
        Parameters =
        [
            Parameter.Required("DIR", "directory", "An empty directory. A final slash means TREE."),
            Parameter.Flag("TREE", "Deletes all that it holds, too."),
            Parameter.Flag("NOTREE", "Deletes it only if it is empty."),
            Parameter.Flag("CONFIRM", "Asks before deleting a tree, if somebody can answer. This is the default."),
            Parameter.Flag("NOCONFIRM", "Does not ask."),
        ],
        Examples = ["PURGEDIR ./build;TREE;NOCONFIRM"],
    };

    public static Command ChDir() => new("CHDIR", "Changes the current directory.", RunChDir)
    {
        Parameters = [Parameter.Optional("DIR", "directory", "The new one; by default the logon group.")],
        Details = "Names without a group are sought there. Your access rights stay those of the logon group.",
        Examples = ["CHDIR ./build", "CHDIR /SYS/PUB"],
    };

    private static void RunNewDir(CommandContext context, Arguments arguments)
    {
        Argument name = arguments.Required("DIR");
        FileMessage.NewDirectoryFailed.IfRefused(name, () => context.Files.Directory.MakeDirectory(name.Text));
    }

    private static void RunPurgeDir(CommandContext context, Arguments arguments)
    {
        Argument name = arguments.Required("DIR");
        bool tree = arguments.LastOf("TREE", "NOTREE") is { } flag ? flag == "TREE" : name.Text.EndsWith('/');
        if (!tree || arguments.LastOf("CONFIRM", "NOCONFIRM") == "NOCONFIRM" || context.Agrees($"PURGE ALL OF {name}?"))
        {
            FileMessage.PurgeDirectoryFailed.IfRefused(
                name, () => context.Files.Directory.PurgeDirectory(name.Text, tree));
        }
    }

    private static void RunChDir(CommandContext context, Arguments arguments) => FileMessage.CannotAccess.IfRefused(
        arguments["DIR"] ?? new Argument("", 0), () => context.Files.Directory.ChangeDirectory(arguments.Text("DIR")));
}
