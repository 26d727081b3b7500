using Mpex.Files;
using Mpex.Shell.Messages;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Commands.Files;

/// <summary>LISTF, LISTFILE and LISTFTEMP, which differ in their parameters alone.</summary>
internal static class ListCommands
{
    public static Command ListF() => new(
        "LISTF", "Lists permanent files.", (context, arguments) => Run(context, arguments, FileDomain.Permanent))
    {
        Parameters = [.. Common(), ListFileParameter()],
        Examples = ["LISTF @,2", "LISTF @.LIB.SYS"],
    };

    public static Command ListFTemp() => new(
        "LISTFTEMP", "Lists temporary files.", (context, arguments) => Run(context, arguments, FileDomain.Temporary))
    {
        Parameters = [.. Common(), ListFileParameter()],
    };

    public static Command ListFile() => new("LISTFILE", "Lists files and directories.", RunListFile)
    {
        Parameters =
        [
            .. Common(),
            Parameter.Flag("PERM", "Lists permanent files. This is the default."),
            Parameter.Flag("TEMP", "Lists temporary files."),
            Parameter.Flag("PERMTEMP", "Lists both."),
            Parameter.Flag("TREE", "Lists all that is below the directories, as a final slash does."),
            Parameter.Keyword("NAME", "pattern", "Lists only files whose last name matches."),
        ],
        Examples = ["LISTFILE ./@,2", "LISTFILE /DEMO/,6;NAME=@.c"],
    };

    private static Parameter[] Common() =>
    [
        Parameter.Optional("FILESET", "fileset", "A name with the wildcards @, ?, # and [a-c]; by default @."),
        Parameter.Optional(
            "FORMAT", "format", "0 names, 1 records, 2 records and space, 3 labels, -3 with creators, 6 full names."),
    ];

    private static Parameter ListFileParameter() =>
        Parameter.Trailing("LISTFILE", "listfile", "Where the list goes, in place of $STDLIST.");

    private static void RunListFile(CommandContext context, Arguments arguments) => Run(
        context,
        arguments,
        arguments.LastOf("PERM", "TEMP", "PERMTEMP") switch
        {
            "TEMP" => [FileDomain.Temporary],
            "PERMTEMP" => [FileDomain.Permanent, FileDomain.Temporary],
            _ => [FileDomain.Permanent],
        });

    private static void Run(CommandContext context, Arguments arguments, params FileDomain[] domains)
    {
        FileSystem files = context.Files;
        ListFormat format = ReadFormat(arguments["FORMAT"]);
        Argument name = arguments["FILESET"] is { IsEmpty: false } given
            ? given
            : new Argument(DefaultSet(files, domains), 0);
        List<(FileSet Set, List<FileLabel> Labels)> found = [];
        foreach (Argument item in name.Items)
        {
            FileSet set = FileMessage.CannotAccess.IfRefused(
                item, () => ParseSet(files, item.Text, arguments.Has("TREE")));
            found.AddRange(domains.Select(domain => (set, Members(files, set, domain, arguments.Text("NAME")))));
        }

        if (found.TrueForAll(each => each.Labels.Count == 0))
        {
            ReportEmpty(context, name, found.Count > 0 ? found[0].Set : null);
            return;
        }

        var listing = new FileListing(context, format);
        context.WriteListing(arguments["LISTFILE"], found.SelectMany(each => listing.Lines(each.Set, each.Labels)));
    }

    private static string DefaultSet(FileSystem files, FileDomain[] domains) =>
        !files.CurrentDirectory.Child("").IsDirectlyInGroup ? "./@" : domains is [FileDomain.Temporary] ? "@.@.@" : "@";

    private static FileSet ParseSet(FileSystem files, string text, bool tree)
    {
        if (text.StartsWith('*'))
        {
            text = files.Resolve(text).ToString();
        }

        return files.Directory.ParseSet(tree && FilePath.IsHfsSyntax(text) ? text + "/" : text);
    }

    private static List<FileLabel> Members(FileSystem files, FileSet set, FileDomain domain, string? pattern) =>
    [
        .. files.Directory.List(set, domain).Where(label =>
            pattern is null || Wildcard.Matches(set.IsHfs ? pattern : pattern.ToUpperInvariant(), label.Path.Name)),
    ];

    private static ListFormat ReadFormat(Argument? format) => format?.Text.ToUpperInvariant() switch
    {
        null or "" or "0" or "FILES" => ListFormat.Names,
        "1" or "SUMMARY" => ListFormat.Records,
        "2" or "DISC" => ListFormat.Space,
        "3" or "DETAIL" => ListFormat.Label,
        "-3" => ListFormat.FullLabel,
        "6" or "QUALIFY" => ListFormat.Qualified,
        string other =>
            throw format.Error(CiMessage.NotSupported.With($"The format {other} (use 0, 1, 2, 3, -3 or 6)")),
    };

    private static void ReportEmpty(CommandContext context, Argument name, FileSet? set)
    {
        Message message = (set is null ? null : context.Files.Directory.MissingAbove(set)) switch
        {
            null when set is null || set.IsTree || Wildcard.IsPattern(name.Text) => FileMessage.EmptySet.With(),
            null => FileMessage.NoSuchFile.With(),
            _ when set!.IsHfs => FileMessage.NoSuchDirectory.With(set.Base.Hfs),
            FileError.NoSuchGroup => FileMessage.NoSuchGroup.With(),
            _ => FileMessage.NoSuchAccount.With(),
        };
        if (!message.IsWarning)
        {
            throw new CommandException(message);
        }

        context.Warn(message);
    }
}
