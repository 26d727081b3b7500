using Mpex.Som;

namespace Mpex.Loader;

/// <summary>A reason why a load fails. 505 and 512 are MPE's numbers; those from 900 are ours.</summary>
public sealed record LoadError(int Number, string Text)
{
    public const int NoSuchEntryPoint = 904;
    public const int UnsupportedOption = 912;
    public const int NameTooLong = 913;

    public static LoadError NoRoom(string what) => new(909, $"The data space has no room for {what}.");

    public static LoadError Damaged(string file, string problem) => new(902, $"{file} cannot be loaded: {problem}.");

    public override string ToString() => $"{Text} (LDRERR {Number})";

    internal static LoadError Capabilities(ProgramCapabilities lacking) => new(
        505,
        "Program requires more capabilities than allowed for the group, the user of a temporary file, or the "
        + $"hierarchical directory user: {lacking}.");

    internal static LoadError WrongAccess(string program, bool isBatch) => new(
        914,
        isBatch
            ? $"{program} can run only in a session: it has the capability IA, but not BA."
            : $"{program} can run only in a job: it has the capability BA, but not IA.");

    internal static LoadError Unresolved(string name) => new(512, $"UNRESOLVED EXTERNALS: {name}");

    internal static LoadError Unavailable(LibraryUnavailableException cause, LoadNode? dependentOf) => new(
        901,
        dependentOf is null
            ? $"Unable to load the library {cause.Library}: {cause.Message}"
            : $"Unable to load {cause.Library}, a dependent library of {dependentOf.Name}: {cause.Message}");

    internal static LoadError SystemLibraryNotLast(string name) => new(
        903, $"{name} is out of place: the system libraries end a list, XL.PUB.SYS before NL.PUB.SYS.");

    internal static LoadError NoEntryPoint(string program, string? name) => new(
        NoSuchEntryPoint,
        name is null ? $"{program} has no primary entry point." : $"{program} has no entry point \"{name}\".");

    internal static LoadError NoUnsatProcedure(string name) =>
        new(905, $"The UNSAT procedure \"{name}\" is in none of the libraries.");

    internal static LoadError Outranked(Definition winner, Definition loser, BindingRule rule) => new(
        906,
        $"Data \"{winner.Name}\": the definition in {winner.Place} is selected, but the one in {loser.Place} "
        + $"is {(rule == BindingRule.MostPrivileged ? "more privileged" : "memory resident")} ({rule.Describe()}).");

    internal static LoadError AlreadyBound(Definition bound, Definition better, BindingRule rule) => new(
        907,
        $"Data \"{bound.Name}\" is already bound to {bound.Place}, but the definition in {better.Place} "
        + $"has precedence ({rule.Describe()}).");

    internal static LoadError Privilege(string problem) => new(908, problem);

    internal static LoadError SymbolNotFound(string name, LoadNode first) =>
        new(910, $"\"{name}\" is not in {first.Name} or in any file after it.");

    internal static LoadError TooManyFiles() => new(911, $"A process may load at most {Load.FileLimit} files.");
}
