using Mpex.Compilers.C.Preprocessing;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.C.Parsing;

/// <summary>Obeys the pragmas that concern the parser, and keeps what they have set.</summary>
internal sealed class Pragmas(Parser parser)
{
    private const int NaturalAlignment = 8;
    private const int LongestLocality = 32;

    /// <summary>The system's name for each name that the program gives an intrinsic.</summary>
    private readonly Dictionary<string, string> intrinsics = [];
    private readonly Stack<int> savedAlignments = [];
    private string? owner;
    private string? years;

    /// <summary>The locality set of functions that end from here on; null for the default one.</summary>
    public string? Locality { get; private set; }

    /// <summary>Whether functions yield to a program's own of the same name, as a library's should.</summary>
    public bool DefinesSecondaries { get; private set; }

    /// <summary>The most that a member of a structure is aligned.</summary>
    public int AlignmentLimit { get; private set; } = NaturalAlignment;

    /// <summary>The notice for the module, after the word Copyright.</summary>
    public string? Copyright => owner is null ? null : $"{owner}, {years ?? $"{parser.Request.Time.Year}"}";

    public string? Version { get; private set; }

    /// <summary>The intrinsic that a call names; null if no pragma declares the name.</summary>
    /// <remarks>Headers declare many that a program never calls, so an unknown one is an error only here.</remarks>
    public IntrinsicSignature? FindIntrinsic(Token name) => intrinsics.TryGetValue(name.Text, out string? own)
        ? parser.Request.FindIntrinsic(own)
            ?? throw new SourceErrorException(name.Position, $"mpex has no intrinsic {own}")
        : null;

    public void ApplyThoseReached()
    {
        while (parser.Tokens.TakePragma() is { } pragma)
        {
            if (Lexer.Tokenize(pragma.Text, pragma.Position) is [var name, .. var operands]
                && Apply(name, operands.ConvertAll(operand => operand.Text)) is { } fault)
            {
                parser.Diagnostics.Error(pragma.Position, fault);
            }
        }
    }

    /// <summary>Returns what is wrong with the pragma, or null.</summary>
    private string? Apply(Token name, List<string> operands)
    {
        switch (name.Text.ToUpperInvariant())
        {
            case "INTRINSIC":
                return DeclareIntrinsics(operands, name.Position);
            case "LOCALITY":
                return SetLocality(string.Concat(operands).Trim('(', ')', '"'));
            case "SECONDARY_DEF":
                DefinesSecondaries = true;
                return null;
            case "COPYRIGHT" or "COPYRIGHT_DATE" or "VERSIONID":
                return SetNote(name.Text.ToUpperInvariant(), operands.FindAll(word => word is not ("(" or ")")));
            case "PACK" or "HP_ALIGN":
                return SetAlignment(operands.FindAll(word => word is not ("(" or ")" or ",")));

            // These shape a listing or give the optimizer hints. SYSINTR, the only intrinsic file, is built in.
            case "INTRINSIC_FILE" or "LIST" or "AUTOPAGE" or "PAGE" or "LINES" or "WIDTH" or "TITLE" or "SUBTITLE":
            case "OPTIMIZE" or "OPT_LEVEL" or "NO_SIDE_EFFECTS" or "ALLOCS_NEW_MEMORY" or "GCC" or "STDC":
                return null;
            default:
                parser.Diagnostics.Warning(name.Position, $"#pragma {name.Text} is not supported and has no effect");
                return null;
        }
    }

    // name [ local-name ] { "," name [ local-name ] }
    private string? DeclareIntrinsics(List<string> operands, SourcePosition position)
    {
        foreach (string entry in string.Join(' ', operands).Trim('(', ')').Split(','))
        {
            string[] names = entry.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            if (names.Length is not (1 or 2))
            {
                return "#pragma intrinsic takes names of intrinsics, separated by commas";
            }

            string own = intrinsics[names[^1]] = names[0].ToUpperInvariant();
            if (parser.Request.FindIntrinsic(own) is null)
            {
                parser.Diagnostics.Warning(position, $"mpex has no intrinsic {own}, so it cannot be called");
            }
        }

        return null;
    }

    private string? SetNote(string pragma, List<string> operands)
    {
        if (operands is not [['"', .. var text, '"']])
        {
            return $"#pragma {pragma} takes one string";
        }

        owner = pragma == "COPYRIGHT" ? text : owner;
        years = pragma == "COPYRIGHT_DATE" ? text : years;
        Version = pragma == "VERSIONID" ? text : Version;
        return null;
    }

    private string? SetLocality(string name)
    {
        if (name.Length is 0 or > LongestLocality || !name.All(Characters.IsNamePart))
        {
            return $"#pragma LOCALITY takes a name of up to {LongestLocality} letters and digits";
        }

        Locality = name;
        return null;
    }

    private string? SetAlignment(List<string> words)
    {
        if (words.RemoveAll(word => word is "push" or "PUSH") > 0)
        {
            savedAlignments.Push(AlignmentLimit);
            if (words.Count == 0)
            {
                return null;
            }
        }

        int? limit = string.Concat(words).ToUpperInvariant() switch
        {
            "POP" => savedAlignments.TryPop(out int saved) ? saved : NaturalAlignment,
            "1" or "NOPADDING" => 1,
            "2" or "MPE_16" or "HPUX_WORD" or "DOMAIN_WORD" => 2,
            "4" or "HPUX_NATURAL_S500" => 4,
            "" or "8" or "16" or "NATURAL" or "HPUX_NATURAL" or "DOMAIN_NATURAL" => NaturalAlignment,
            _ => null,
        };
        AlignmentLimit = limit ?? AlignmentLimit;
        return limit is null ? $"the alignment '{string.Join(' ', words)}' is not supported" : null;
    }
}
