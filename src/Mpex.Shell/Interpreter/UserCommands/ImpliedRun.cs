using Mpex.Files;
using Mpex.Kernel.Processes;
using Mpex.Kernel.Sessions;
using Mpex.Shell.Commands;
using Mpex.Shell.Commands.Programs;
using Mpex.Shell.Loading;
using Mpex.Shell.Messages;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Interpreter.UserCommands;

/// <summary>
/// Runs the program or command file that a command's first word names, searching HPPATH for a bare name.
/// </summary>
internal static class ImpliedRun
{
    private static readonly CommandSyntax ProgramSyntax = new("program", "")
    {
        Parameters = [Parameter.Optional("INFO", "text", ""), Parameter.Optional("PARM", "n", "")],
    };

    /// <summary>False if there is no such file.</summary>
    public static bool TryRun(CommandContext context, string line, CommandName name)
    {
        if (Find(context.Session, name.Text) is not { } file)
        {
            return false;
        }

        if (context.Files.Find(file) is { } label && CommandFiles.IsCommandFile(label))
        {
            CommandFiles.Read(context.Files, file).Run(context, line, name.End);
            return true;
        }

        var arguments = ProgramSyntax.Parse(line, name.End);
        var start = new ProgramStart(arguments.Text("INFO") ?? "", arguments.Number("PARM") ?? 0);
        if (!BuiltInPrograms.TryRun(context, file, start))
        {
            ProgramRunner.Run(context, new Launch(file) { Info = start.Info, Parm = start.Parm });
        }

        return true;
    }

    /// <summary>The first program or command file that the name can mean.</summary>
    public static Designator? Find(Session session, string name)
    {
        try
        {
            return Candidates(session, name).FirstOrDefault(candidate => IsExecutable(session.Files, candidate));
        }
        catch (CommandException error)
        {
            // The fault is in HPPATH, not in the command.
            error.Column = null;
            throw;
        }
    }

    /// <summary>Why a file that the name can mean does not run; null if there is no such file.</summary>
    public static string? WhyNot(Session session, string name)
    {
        var label = Candidates(session, name)
            .Select(candidate => LabelOf(session.Files, candidate))
            .FirstOrDefault(found => found is not null);
        return label switch
        {
            null => null,
            { IsDirectory: true } => $"{label.Path} is a directory.",
            { Code: FileCodes.NmObj } => $"{label.Path} is an object file. LINK makes a program of it.",
            { Layout.IsAscii: false } => $"{label.Path} is no program, and a command file must be ASCII, not binary.",
            { Eof: 0 } => $"{label.Path} is empty, and so is no command file.",
            _ => $"{label.Path} has the file code {label.Code}. A command file's is 0 to {FileCodes.LastUserCode}.",
        };
    }

    /// <summary>The groups and directories of HPPATH.</summary>
    public static IEnumerable<string> SearchPath(Session session) =>
        Substitution.Expand("!HPPATH", session).Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries);

    public static string InPlace(Session session, string name, string place) =>
        FilePath.IsHfsSyntax(place) ? $"{place}/{name}"
        : place.Contains('.') ? $"{name}.{place}"
        : $"{name}.{place}.{session.Identity.Account}";

    public static bool IsExecutable(FileLabel label) =>
        label.Code is FileCodes.NmPrg or FileCodes.Prog || CommandFiles.IsCommandFile(label);

    private static IEnumerable<Designator> Candidates(Session session, string name) => name switch
    {
        [] => [],
        ['*' or '$' or '/', ..] => [Designator.Actual(name)],
        _ when name.Contains('.') => [Designator.Actual(name), .. OnHfsPath(session, name)],
        _ => SearchPath(session).Select(place => Designator.Actual(InPlace(session, name, place))),
    };

    private static IEnumerable<Designator> OnHfsPath(Session session, string name) =>
        SearchPath(session).Where(place => FilePath.IsHfsSyntax(place) && !name.StartsWith('.'))
            .Select(place => Designator.Actual(InPlace(session, name, place)));

    private static FileLabel? LabelOf(FileSystem files, Designator name)
    {
        try
        {
            return files.Find(name);
        }
        catch (FileSystemException)
        {
            return null;
        }
    }

    private static bool IsExecutable(FileSystem files, Designator name)
    {
        try
        {
            return BuiltInPrograms.Find(files.Resolve(name).Path) is not null
                || (files.Find(name) is { } label && IsExecutable(label));
        }
        catch (FileSystemException error) when (error.Error == FileError.InvalidReference)
        {
            return false;
        }
    }
}
