using Mpex.Kernel.Loading;
using Mpex.Kernel.Processes;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Loading;

/// <summary>The parameters that decide a load, which RUN and SHOWLOAD share.</summary>
internal static class LoadParameters
{
    public static IEnumerable<Parameter> All() =>
    [
        Parameter.Required("PROGFILE", "progfile", "The program file, of code NMPRG."),
        Parameter.Optional("ENTRY", "entrypoint", "A secondary entry point. It is upshifted unless quoted."),
        Parameter.Keyword(
                "XL",
                "\"library[,...]\"",
                "The libraries to search, in place of the linked list. A short name is in the program's group.")
            .AsList(),
        Parameter.Keyword(
            "LIB",
            "{G|P|S}",
            "Without XL=, search XL in the program's group and then its PUB (G), in PUB (P), or neither (S)."),
        Parameter.Keyword(
            "UNSAT",
            "procedure",
            "A library procedure that stands in for every unresolved one. Upshifted unless quoted."),
        Parameter.Flag("NOPRIV", "The program file's code runs in user mode, whatever it was linked for."),
    ];

    public static Launch LaunchOf(Arguments arguments) => new(arguments.Required("PROGFILE").Text)
    {
        EntryName = NameIn(arguments["ENTRY"]),
        UnsatName = NameIn(arguments["UNSAT"]),
        WithoutPrivilege = arguments.Has("NOPRIV"),
        Libraries = arguments["XL"] is { } list ? [.. list.Items.SelectMany(Words)] : null,
        Search = arguments.Choice("LIB", "G", "P", "S") switch
        {
            "G" => LibrarySearch.Group,
            "P" => LibrarySearch.Account,
            "S" => LibrarySearch.System,
            _ => null,
        },
    };

    /// <summary>The words of a list that may be quoted as a whole.</summary>
    public static string[] Words(Argument list) =>
        list.Text.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    private static string? NameIn(Argument? argument) => argument?.Upshifted is { Length: > 0 } name ? name : null;
}
