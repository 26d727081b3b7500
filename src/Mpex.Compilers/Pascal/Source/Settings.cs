using Mpex.Compilers.Common;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Pascal.Source;

/// <summary>The compiler options in force at some point of the source.</summary>
internal sealed record Settings : ModuleSettings
{
    // These shape HP's listing, or ask for what is always so here.
    private static readonly HashSet<string> OptionsWithoutEffect =
    [
        "ASSERT_HALT", "ASSUME", "CODE", "CODE_OFFSETS", "COPYRIGHT_DATE", "FONT", "HEAP_COMPACT", "HEAP_DISPOSE",
        "KEEPASMB", "LINES", "LIST", "NOTES", "OPTIMIZE", "OS", "PAGE", "PAGEWIDTH", "STANDARD_LEVEL",
        "STATEMENT_NUMBER", "SYMDEBUG", "SYSPROG", "TABLES", "TITLE", "TYPE_COERCION", "USLINIT", "XREF",
    ];

    public bool ChecksRanges { get; init; } = true;

    public bool ChecksOverflow { get; init; } = true;

    /// <summary>AND and OR skip their right operand when the left one decides.</summary>
    public bool EvaluatesPartially { get; init; } = true;

    public int ActualCheckLevel { get; init; } = 3;

    public int FormalCheckLevel { get; init; } = 3;

    public string? Locality { get; init; }

    /// <summary>The link name of the routine that is being declared.</summary>
    public string? Alias { get; init; }

    public bool KeepsAliasCase { get; init; }

    public bool HasUpperCaseNames { get; init; }

    /// <summary>False under SUBPROGRAM and EXTERNAL.</summary>
    public bool HasOuterBlock { get; init; } = true;

    /// <summary>Other compilations reach the program's variables by name.</summary>
    public bool SharesGlobals { get; init; }

    /// <summary>The only level-one routines to compile, or null for all.</summary>
    public IReadOnlyList<string>? SelectedRoutines { get; init; }

    /// <summary>The files in which IMPORT looks for modules.</summary>
    public IReadOnlyList<string> SearchFiles { get; init; } = [];

    public bool HasWideReals { get; init; }

    public Settings With(CompilerOption option, Diagnostics diagnostics)
    {
        if (With(option) is { } changed)
        {
            return changed;
        }

        if (option.Name == "WARN")
        {
            diagnostics.HidesWarnings = !option.IsOn;
        }
        else if (!OptionsWithoutEffect.Contains(option.Name))
        {
            option.WarnOfNoEffect(diagnostics);
        }

        return this;
    }

    private Settings? With(CompilerOption option) => option.Name switch
    {
        "RANGE" => this with { ChecksRanges = option.IsOn },
        "OVFLCHECK" => this with { ChecksOverflow = option.IsOn },
        "PARTIAL_EVAL" => this with { EvaluatesPartially = option.IsOn },
        "CHECK_ACTUAL_PARM" => this with { ActualCheckLevel = option.CheckLevel },
        "CHECK_FORMAL_PARM" => this with { FormalCheckLevel = option.CheckLevel },
        "LOCALITY" =>
            this with { Locality = LinkName(option).ToUpperInvariant() is var set and not "CODE" ? set : null },
        "ALIAS" => this with { Alias = LinkName(option) },
        "LITERAL_ALIAS" => this with { KeepsAliasCase = option.IsOn },
        "UPPERCASE" => this with { HasUpperCaseNames = option.IsOn },
        "GLOBAL" => this with { SharesGlobals = true },
        "EXTERNAL" or "SUBPROGRAM" => this with
        {
            HasOuterBlock = false,
            SharesGlobals = true,
            SelectedRoutines = option.Text == "" ? null : Names(option.Text.Replace("*", "").ToLowerInvariant()),
        },
        "SEARCH" => this with { SearchFiles = [.. SearchFiles.Union(Names(option.Text.TrimStart('+')))] },
        "RLFILE" or "RLINIT" => this with { Target = option.TargetAfter(Target) },
        "COPYRIGHT" => this with { Copyright = option.Text },
        "VERSION" => this with { Version = option.Text },
        "MORE_GLOBALS" => this with { MoreGlobals = option.IsOn },
        "REAL64" => this with { HasWideReals = option.IsOn },
        "LIST_CODE" => this with { ListsCode = ListsCode || option.IsOn },
        "HP3000_16" or "EXTNADDR" or "MLIBRARY" or "ALIGNMENT" => throw option.Unsupported(),
        _ => null,
    };

    private static string[] Names(string list) =>
        list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private static string LinkName(CompilerOption option) =>
        option.Text is [not (>= '0' and <= '9'), ..] name
        && name.All(Characters.IsNamePart)
            ? name
            : throw option.Needs("a name of letters, digits, _ and $");
}
