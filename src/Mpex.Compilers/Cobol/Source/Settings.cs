using Mpex.Compilers.Common;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Cobol.Source;

/// <summary>The options of $CONTROL lines and of the INFO string.</summary>
internal sealed record Settings : ModuleSettings
{
    /// <summary>SUBPROGRAM, ANSISUB or DYNAMIC: the program is no outer block.</summary>
    public bool IsSubprogram { get; init; }

    public bool IsDynamic { get; init; }

    public bool ChecksBounds { get; init; } = true;

    /// <summary>What the items of the LINKAGE SECTION are taken to be aligned to.</summary>
    public int LinkageAlignment { get; init; } = 1;

    /// <summary>The most that SYNCHRONIZED aligns to.</summary>
    public int SyncAlignment { get; init; } = 4;

    public char Quote { get; init; } = '"';

    public Settings With(string options, SourcePosition position, Diagnostics diagnostics)
    {
        var settings = this;
        string joined = string.Join('=', options.ToUpperInvariant().Split('=', StringSplitOptions.TrimEntries));
        foreach (string option in joined.Split([',', ' ', ';'], StringSplitOptions.RemoveEmptyEntries))
        {
            if (settings.With(option) is { } changed)
            {
                settings = changed;
                diagnostics.HidesWarnings = option == "NOWARN" || (diagnostics.HidesWarnings && option != "WARN");
            }
            else
            {
                diagnostics.Warning(position, $"$CONTROL {option} is not supported, and is ignored");
            }
        }

        return settings;
    }

    private Settings? With(string option) => option switch
    {
        "SUBPROGRAM" or "ANSISUB" => this with { IsSubprogram = true, IsDynamic = false },
        "DYNAMIC" => this with { IsSubprogram = true, IsDynamic = true },
        "BOUNDS" or "NOBOUNDS" => this with { ChecksBounds = option == "BOUNDS" },
        "MOREGLOBALS" or "MORE_GLOBALS" => this with { MoreGlobals = true },
        "CODE" or "NOCODE" => this with { ListsCode = option == "CODE" },
        "RLFILE" => Target == ObjectTarget.ObjectFile ? this with { Target = ObjectTarget.Library } : this,
        "RLINIT" => this with { Target = ObjectTarget.EmptyLibrary },
        "OPTFEATURES=LINKALIGNED" or "LINKALIGNED" => this with { LinkageAlignment = 4 },
        "OPTFEATURES=LINKALIGNED16" or "LINKALIGNED16" => this with { LinkageAlignment = 2 },
        "SYNC16" or "SYNC32" => this with { SyncAlignment = option == "SYNC16" ? 2 : 4 },
        "QUOTE='" or "QUOTE=\"" => this with { Quote = option[^1] },
        _ => HasNoEffect(option.Split('=')[0]) ? this : null,
    };

    // These shape HP's listing, or ask for what is always so here.
    private static bool HasNoEffect(string option) => option is "LIST" or "NOLIST" or "SOURCE" or "NOSOURCE" or "MAP"
        or "NOMAP" or "CROSSREF" or "NOCROSSREF" or "VERBS" or "NOVERBS" or "LINES" or "ERRORS" or "WARN" or "NOWARN"
        or "USLINIT" or "OPTIMIZE" or "POST85" or "SYMDEBUG" or "LOCKING" or "MIXED" or "NOMIXED" or "NOVALIDATE"
        or "LOCON" or "LOCOFF";
}
