using Mpex.Files;
using Mpex.Shell.Messages;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Commands.Files;

internal static class PurgeCommand
{
    public static Command Declare() => new("PURGE", "Deletes a file, or a set of files.", Run)
    {
        Parameters =
        [
            Parameter.Required("NAME", "fileset", "A file, or a name with the wildcards @, ?, # and [a-c].") with
            {
                WhenMissing = () => FileMessage.PurgeNeedsName.With(),
            },
            Parameter.Flag("TEMP", "Deletes temporary files."),
            Parameter.Flag("CONFIRM", "Asks once before deleting a set, if somebody can answer. This is the default."),
            Parameter.Flag("NOCONFIRM", "Does not ask."),
            Parameter.Flag("CONFIRMALL", "Asks for each file of a set."),
            Parameter.Flag("SHOW", "Names each file that is deleted."),
        ],
        Details = "It needs write access. In a set, files that have a lockword stay.",
        Examples = ["PURGE OLDPROG", "PURGE @OBJ;NOCONFIRM"],
    };

    private static void Run(CommandContext context, Arguments arguments)
    {
        Argument name = arguments.Required("NAME");
        FileDomain domain = KeepingCommands.DomainOf(arguments);
        FileMessage.PurgeFailed.IfRefused(name, () =>
        {
            if (Wildcard.IsPattern(name.Text))
            {
                PurgeSet(context, arguments, context.Files.Directory.List(name.Text, domain));
            }
            else
            {
                PurgeOne(context, Designator.Actual(name.Text, domain));
            }
        });
    }

    private static void PurgeOne(CommandContext context, Designator name)
    {
        try
        {
            context.Files.Directory.Purge(name);
        }
        catch (FileSystemException refusal) when (refusal.IsMissing)
        {
            context.Warn(FileMessage.NothingToPurge.With(refusal.FileName));
        }
    }

    private static void PurgeSet(CommandContext context, Arguments arguments, IReadOnlyList<FileLabel> set)
    {
        List<FileLabel> chosen = [.. set.Where(label => !label.IsDirectory)];
        if (chosen.Count == 0)
        {
            context.Warn(FileMessage.EmptySet.With());
            return;
        }

        string? confirmation = arguments.LastOf("CONFIRM", "NOCONFIRM", "CONFIRMALL");
        if (confirmation == "CONFIRMALL")
        {
            chosen = chosen.FindAll(label => context.Agrees($"PURGE {label.Path}?"));
        }
        else if (confirmation != "NOCONFIRM" && !context.Agrees($"{chosen.Count} FILES MATCHED. CONTINUE PURGE?"))
        {
            return;
        }

        // The report waits until the image is unlocked, because a terminal may be slow to take it.
        List<(FileLabel Label, string? Refusal)> outcomes = [];
        context.Files.Atomically(() =>
            outcomes.AddRange(chosen.Select(label => (label, TryPurge(context.Files, label)))));
        bool showsAll = arguments.Has("SHOW");
        foreach ((FileLabel label, string? refusal) in outcomes.Where(each => showsAll || each.Refusal is not null))
        {
            context.Output.WriteLine(refusal is null ? label.Path.ToString() : $"{label.Path}: {refusal}");
        }

        int failed = outcomes.Count(each => each.Refusal is not null);
        context.Output.WriteLine($"{chosen.Count} selected. {chosen.Count - failed} succeeded. {failed} failed.");
        if (failed > 0)
        {
            throw new CommandException(FileMessage.SomeNotPurged.With(failed, chosen.Count));
        }
    }

    private static string? TryPurge(FileSystem files, FileLabel label)
    {
        if (label.Lockword is not null)
        {
            return FileSystemException.Describe(FileError.LockwordViolation);
        }

        try
        {
            files.Directory.Purge(label.Designator);
            return null;
        }
        catch (FileSystemException refusal) when (refusal.Error is not (FileError.OutOfSpace or FileError.InputOutput))
        {
            return refusal.Message;
        }
    }
}
