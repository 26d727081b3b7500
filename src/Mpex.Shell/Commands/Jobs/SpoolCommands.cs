using Mpex.Files;
using Mpex.Kernel.Sessions;
using Mpex.Shell.Messages;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Commands.Jobs;

internal static class SpoolCommands
{
    public static Command ListSpf() => new("LISTSPF", "Lists spool files: job listings and printer output.", RunListSpf)
    {
        Parameters =
        [
            Parameter.Optional("IDNAME", "{#On|(#On,...)|O@|@}", "The default is all that you may read."),
            Selection(),
        ],
        Details =
            "Spool file #O12 is the file O12.OUT.HPSPOOL, which PRINT shows. A listing appears when its job ends.",
        Examples = ["LISTSPF;SELEQ=[JOBNUM=!HPLASTJOB]"],
    };

    public static Command SpoolF() => new("SPOOLF", "Deletes spool files.", RunSpoolF)
    {
        Parameters =
        [
            Parameter.Required("IDNAME", "{#On|(#On,...)|O@|@}", "Yours, or those of users that you manage."),
            Selection(),
            Parameter.Flag("DELETE", "The only action, since there is no printer.") with { IsRequired = true },
        ],
        Details = "If one of the files cannot be deleted, none is.",
    };

    private static Parameter Selection() => Parameter.Keyword(
        "SELEQ",
        "[item=value AND ...]",
        "The items are JOBNUM, JOBNAME, FILEDES, OWNER and STATE. <> is allowed too.").AsList();

    private static void RunListSpf(CommandContext context, Arguments arguments)
    {
        var files = Chosen(context, arguments);
        if (files.Count > 0)
        {
            context.Output.WriteLine("SPOOLID    JOBNUM   FILEDES  PRI COPIES DEV      STATE   RECORDS OWNER");
            context.Output.WriteLine();
        }

        foreach (var file in files)
        {
            context.Output.WriteLine(
                $"#O{file.Number,-8} {file.Job.TrimStart('#'),-8} {file.Designator,-8} "
                + $"  8      1 LP       READY {file.Label.Eof,9} {file.Label.Creator}");
        }
    }

    private static void RunSpoolF(CommandContext context, Arguments arguments)
    {
        var files = Chosen(context, arguments);
        if (files.Count > 0)
        {
            try
            {
                Spooler.Delete(context.Session.System, files);
            }
            catch (FileSystemException refusal)
            {
                throw new CommandException(CiMessage.NoSpoolFileDeleted.With(), refusal);
            }
        }
    }

    private static List<SpoolFile> Chosen(CommandContext context, Arguments arguments)
    {
        var identity = context.Session.Identity;
        var patterns = arguments.Items("IDNAME").Select(id => "O" + id.Upshifted.TrimStart('#', 'O'))
            .DefaultIfEmpty("O@")
            .ToList();
        var tests = arguments["SELEQ"] is { } equation ? ParseSelection(equation) : [];
        var own = Spooler.List(context.Files)
            .Where(file => file.Label.Creator == identity.QualifiedUser
                || identity.Manages(file.Label.Creator.Split('.')[^1]))
            .ToList();
        var files = own
            .Where(file => patterns.Any(pattern => Wildcard.Matches(pattern, file.Label.Path.Name)))
            .Where(file => tests.All(test => test(file)))
            .ToList();
        if (files.Count == 0)
        {
            context.Warn(CiMessage.NoSpoolFiles.With());
            return files;
        }

        foreach (string id in patterns.Where(id => !own.Exists(file => Wildcard.Matches(id, file.Label.Path.Name))))
        {
            context.Warn(CiMessage.NoSuchSpoolFile.With(id));
        }

        return files;
    }

    private static List<Func<SpoolFile, bool>> ParseSelection(Argument equation)
    {
        var tests = new List<Func<SpoolFile, bool>>();
        string text = string.Join(' ', equation.Text.ToUpperInvariant().Split([.. Scanning.Blanks]));
        foreach (string term in text.Split(" AND "))
        {
            string[] sides = term.Trim('[', ']', '(', ')', ' ').Split(["<>", "="], StringSplitOptions.TrimEntries);
            Func<SpoolFile, string> item = sides switch
            {
                ["JOBNUM", _] => file => file.Job.TrimStart('#'),
                ["JOBNAME", _] => file => file.JobName,
                ["FILEDES", _] => file => file.Designator,
                ["OWNER", _] => file => file.Label.Creator,
                ["STATE", _] => _ => "READY",
                _ => throw equation.Error(CiMessage.NotSupported.With($"The selection {term.Trim('[', ']')}")),
            };
            tests.Add(file => Wildcard.Matches(sides[1].TrimStart('#'), item(file)) != term.Contains("<>"));
        }

        return tests;
    }
}
