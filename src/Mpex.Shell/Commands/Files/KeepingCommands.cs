using Mpex.Files;
using Mpex.Shell.Messages;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Commands.Files;

/// <summary>The commands that give a file a name: BUILD, COPY, RENAME and SAVE.</summary>
internal static class KeepingCommands
{
    public static Command Build() => new("BUILD", "Makes an empty file.", RunBuild)
    {
        Parameters =
        [
            Parameter.Required("NAME", "file", "The new file, with a lockword if it is to have one."),
            .. LayoutParameters.Declare(),
            Parameter.Flag("TEMP", "Makes it temporary."),
        ],
        Details = "By default the file is permanent and takes 1023 fixed binary records of 128 words.",
        Examples = ["BUILD DATA;REC=-80,,F,ASCII;DISC=100"],
    };

    public static Command Copy() => new("COPY", "Copies a file.", RunCopy)
    {
        Parameters =
        [
            Parameter.Required("FROM", "file", "The file to copy."),
            Parameter.Optional("TO", "file", "The copy. By default it has the same name in the current directory."),
            Parameter.Flag("ASK", "Asks before overwriting, if somebody can answer. This is the default."),
            Parameter.Flag("YES", "Overwrites without asking."),
            Parameter.Flag("NO", "Never overwrites."),
        ],
        Examples = ["COPY SOURCE,BACKUP;YES"],
    };

    public static Command Rename() => new("RENAME", "Changes a file's name, group or lockword.", RunRename)
    {
        Parameters =
        [
            Parameter.Required("OLD", "file", "A file that you created or manage."),
            Parameter.Required("NEW", "file", "Its new name. A lockword here is set, and the lack of one removes it."),
            Parameter.Flag("TEMP", "Renames a temporary file."),
        ],
        Examples = ["RENAME NOTES,NOTES/SECRET"],
    };

    public static Command Save() => new("SAVE", "Makes a temporary file permanent.", RunSave)
    {
        Parameters =
        [
            Parameter.Required("NAME", "file", "The temporary file, or $OLDPASS."),
            Parameter.Optional("NEW", "newname", "Its permanent name, which $OLDPASS needs."),
        ],
        Examples = ["SAVE $OLDPASS,PROG"],
    };

    public static FileDomain DomainOf(Arguments arguments) =>
        arguments.Has("TEMP") ? FileDomain.Temporary : FileDomain.Permanent;

    private static void RunBuild(CommandContext context, Arguments arguments)
    {
        Argument name = arguments.Required("NAME");
        LayoutOptions options = LayoutParameters.Read(arguments);
        if (LayoutParameters.ReadDevice(arguments) is not (null or OpenOptions.Disc) and var device)
        {
            throw arguments.Required("DEV").Error(CiMessage.NotSupported.With($"Building a file on {device}"));
        }

        FileMessage.BuildFailed.IfRefused(name, () =>
        {
            var designator = Designator.Actual(name.Text, DomainOf(arguments));
            LayoutOptions stated = context.Files.Resolve(designator).Equation?.Layout.Over(options) ?? options;
            context.Files.Directory.Build(designator, stated.ApplyTo(new FileLayout()));
        });
    }

    private static void RunCopy(CommandContext context, Arguments arguments)
    {
        FileSystem files = context.Files;
        Argument from = arguments.Required("FROM");
        FileContent content = FileMessage.CannotAccess.IfRefused(from, () => files.Read(Designator.Actual(from.Text)));
        var to = Designator.Actual(arguments.Text("TO") ?? $"./{content.Label.Path.Name}", FileDomain.Permanent);
        FileMessage.CannotWrite.IfRefused(arguments["TO"] ?? from, () =>
        {
            bool isNamed = files.Resolve(to).System == SystemFile.None;
            if (isNamed && files.Find(to) is { } old && !MayOverwrite(context, arguments, old))
            {
                context.Warn(FileMessage.NotCopied.With(old.Path));
                return;
            }

            files.Write(to, content);
        });
    }

    private static bool MayOverwrite(CommandContext context, Arguments arguments, FileLabel old) =>
        arguments.LastOf("ASK", "YES", "NO") switch
        {
            "YES" => true,
            "NO" => false,
            _ => context.Agrees($"PURGE OLD {old.Path}?"),
        };

    private static void RunRename(CommandContext context, Arguments arguments)
    {
        Argument old = arguments.Required("OLD");
        FileMessage.RenameFailed.IfRefused(old, () => context.Files.Directory.Rename(
            Designator.Actual(old.Text, DomainOf(arguments)), Designator.Actual(arguments.Required("NEW").Text)));
    }

    private static void RunSave(CommandContext context, Arguments arguments)
    {
        Argument name = arguments.Required("NAME");
        string? newName = name.Text.StartsWith('$') ? arguments.Required("NEW").Text : arguments.Text("NEW");
        FileMessage.SaveFailed.IfRefused(name, () => context.Files.Directory.Save(
            Designator.Actual(name.Text), newName is null ? null : Designator.Actual(newName)));
    }
}
