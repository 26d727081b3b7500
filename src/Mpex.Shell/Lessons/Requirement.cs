using Mpex.Files;
using Mpex.Kernel.Sessions;
using Mpex.Loader;
using Mpex.Shell.Interpreter.Expressions;
using Mpex.Shell.Messages;
using Mpex.Shell.Syntax;
using Mpex.Som;

namespace Mpex.Shell.Lessons;

internal enum RequirementKind
{
    /// <summary>A CI expression is true.</summary>
    Check,

    /// <summary>"FILE": a permanent file of that name exists.</summary>
    Saved,

    /// <summary>"FILE symbol": the object, library or program exports the symbol.</summary>
    Exports,
    Lacks,

    /// <summary>"PROGRAM": the step's last load was of this program, and succeeded.</summary>
    Loads,

    /// <summary>"PROGRAM number": the step's last load was of this program, and had this LDRERR.</summary>
    Fails,

    /// <summary>"symbol FILE": the step's last load bound the symbol to the file.</summary>
    Binds,
}

/// <summary>Something that must be true of the system before a step is done.</summary>
internal sealed record Requirement(RequirementKind Kind, string Subject)
{
    public string Complaint { get; init; } = "The system is not yet as this step asks.";

    /// <returns>Null if there is no such kind, or it takes another number of words.</returns>
    public static Requirement? Parse(string name, string subject)
    {
        if (!name.All(char.IsAsciiLetter) || !Enum.TryParse(name, ignoreCase: true, out RequirementKind kind))
        {
            return null;
        }

        int words = WordsOf(subject).Length;
        bool fits = kind switch
        {
            RequirementKind.Check => words > 0,
            RequirementKind.Saved or RequirementKind.Loads => words == 1,
            _ => words == 2,
        };
        return fits ? new Requirement(kind, subject) : null;
    }

    /// <summary>
    /// What cannot be judged, such as a variable that is not set or a file that is missing, is not met.
    /// </summary>
    /// <param name="load">The last load since the step began.</param>
    public bool IsMet(Session session, LoadPlan? load)
    {
        try
        {
            return (Kind, WordsOf(Subject)) switch
            {
                (RequirementKind.Check, _) => ExpressionParser.Evaluate(new Argument(Subject, 0), session).Boolean,
                (RequirementKind.Saved, [var file]) =>
                    session.Files.Find(Designator.Actual(file, FileDomain.Permanent)) is not null,
                (RequirementKind.Exports, [var file, var symbol]) => ExportsOf(session, file).Contains(symbol),
                (RequirementKind.Lacks, [var file, var symbol]) => !ExportsOf(session, file).Contains(symbol),
                (RequirementKind.Loads, [var program]) => LoadOf(program) is { Succeeded: true },
                (RequirementKind.Fails, [var program, var number]) =>
                    LoadOf(program)?.Errors.Any(error => error.Number.ToString() == number) ?? false,
                (RequirementKind.Binds, [var symbol, var file]) => load is { Succeeded: true }
                    && SymbolExplanation.Of(load).Any(each =>
                        each.Name == symbol && each.Binding.Winner?.File.Name == Qualified(session, file)),
                _ => false,
            };
        }
        catch (Exception error) when (error is CommandException or FileSystemException or SomFormatException)
        {
            return false;
        }

        LoadPlan? LoadOf(string program) => load?.Files[0].Name == Qualified(session, program) ? load : null;
    }

    private static string[] WordsOf(string subject) =>
        subject.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    private static string Qualified(Session session, string file) =>
        session.Files.Resolve(Designator.Actual(file)).ToString();

    private static IEnumerable<string> ExportsOf(Session session, string file)
    {
        var bytes = session.Files.Read(Designator.Actual(file)).Bytes;
        var symbols = SomFile.Identify(bytes) == SomFileKind.Object
            ? ObjectFile.Read(bytes).SelectMany(module => module.Symbols.Where(module.Exports))
            : LibraryFile.Read(bytes).Exports.Select(export => export.Symbol);
        return symbols.Where(symbol => !symbol.IsHidden).Select(symbol => symbol.Name);
    }
}
