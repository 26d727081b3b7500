using System.Collections.Immutable;
using Mpex.Compilers.Common;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Fortran.Source;

/// <summary>What the $ directives have set, up to some line.</summary>
internal sealed record Settings : ModuleSettings
{
    private const int LongestLocality = 32;

    // These shape HP's listing, or ask for what is always so here.
    private static readonly HashSet<string> OptionsWithoutEffect =
    [
        "LIST", "PAGE", "PAGEWIDTH", "LINES", "TITLE", "SUBTITLE", "STANDARD_LEVEL", "OPTIMIZE", "SYMDEBUG",
        "CONTINUATIONS", "USLINIT",
    ];

    public string? Locality { get; init; }

    public int FormalCheckLevel { get; init; } = 3;

    public int ActualCheckLevel { get; init; } = 3;

    public bool SavesLocals { get; init; }

    public bool ChecksRanges { get; init; }

    /// <summary>The size of INTEGER and LOGICAL, which $SHORT makes 2.</summary>
    public int IntegerSize { get; init; } = 4;

    public ImmutableDictionary<string, Alias> Aliases { get; init; } = ImmutableDictionary<string, Alias>.Empty;

    /// <summary>The name of a procedure or common block in the object file.</summary>
    public string LinkNameOf(string name) => Aliases.GetValueOrDefault(name)?.LinkName ?? name.ToLowerInvariant();

    public Settings With(CompilerOption option, Diagnostics diagnostics)
    {
        var changed = With(option);
        if (changed is null && !OptionsWithoutEffect.Contains(option.Name))
        {
            option.WarnOfNoEffect(diagnostics);
        }

        return changed ?? this;
    }

    private Settings? With(CompilerOption option) => option.Name switch
    {
        "RLFILE" or "RLINIT" => this with { Target = option.TargetAfter(Target) },
        "LOCALITY" or "SEGMENT" => this with { Locality = LocalityName(option) },
        "CHECK_FORMAL_PARM" => this with { FormalCheckLevel = option.CheckLevel },
        "CHECK_ACTUAL_PARM" => this with { ActualCheckLevel = option.CheckLevel },
        "SAVE_LOCALS" => this with { SavesLocals = option.IsOn },
        "RANGE" => this with { ChecksRanges = option.IsOn },
        "SHORT" => this with { IntegerSize = 2 },
        "LONG" => this with { IntegerSize = 4 },
        "COPYRIGHT" => this with { Copyright = option.Text },
        "VERSION" => this with { Version = option.Text },
        "MORE_GLOBALS" => this with { MoreGlobals = option.IsOn },
        "LIST_CODE" or "ASSEMBLY" => this with { ListsCode = ListsCode || option.IsOn },
        "ALIAS" => WithAlias(option),
        "IF" or "ELSE" or "ENDIF" or "SET" or "HP3000_16" or "ONETRIP" or "FTN3000_66" => throw option.Unsupported(),
        _ => null,
    };

    // A common block's name stands between slashes.
    private Settings WithAlias(CompilerOption option) =>
        CompilerOption.Parse(option.Operand.Replace("/", ""), option.Position) is { Name: not "" } alias
            ? this with { Aliases = Aliases.SetItem(alias.Name, Alias.Parse(alias.Operand)) }
            : throw option.Needs("the name of a procedure or common block");

    private static string LocalityName(CompilerOption option) =>
        option.Text is { Length: > 0 and <= LongestLocality } name
        && char.IsAsciiLetter(name[0])
        && name.All(c => char.IsAsciiLetterOrDigit(c) || c == '_')
            ? name
            : throw option.Needs($"a name that begins with a letter, of up to {LongestLocality} characters");
}
