using Mpex.Compilers.C.Preprocessing;
using Mpex.Compilers.C.Semantics;
using Mpex.Compilers.C.Tree;
using Mpex.Compilers.C.Types;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.C.Parsing;

/// <summary>Obeys the pragmas that concern the parser, and keeps what they have set.</summary>
internal sealed class Pragmas(Parser parser)
{
    private const int NaturalAlignment = 8;

    private readonly Dictionary<string, IntrinsicSignature> intrinsics = [];
    private readonly Stack<int> savedAlignments = [];

    /// <summary>The locality set of functions that end from here on; null for the default one.</summary>
    public string? Locality { get; private set; }

    /// <summary>Whether functions yield to a program's own of the same name, as a library's should.</summary>
    public bool DefinesSecondaries { get; private set; }

    /// <summary>The most that a member of a structure is aligned.</summary>
    public int AlignmentLimit { get; private set; } = NaturalAlignment;

    public IntrinsicSignature? FindIntrinsic(string name) => intrinsics.GetValueOrDefault(name);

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
                return DeclareIntrinsics(operands);
            case "LOCALITY":
                return SetLocality(string.Concat(operands).Trim('(', ')', '"'));
            case "SECONDARY_DEF":
                DefinesSecondaries = true;
                return null;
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
    private string? DeclareIntrinsics(List<string> operands)
    {
        var unknown = new List<string>();
        foreach (string entry in string.Join(' ', operands).Trim('(', ')').Split(','))
        {
            string[] names = entry.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            if (names.Length is not (1 or 2))
            {
                return "#pragma intrinsic takes names of intrinsics, separated by commas";
            }

            if (parser.Request.FindIntrinsic(names[0].ToUpperInvariant()) is { } intrinsic)
            {
                intrinsics[names[^1]] = intrinsic;
            }
            else
            {
                unknown.Add(names[0]);
            }
        }

        return unknown.Count == 0 ? null : $"there is no intrinsic {string.Join(" or ", unknown)}";
    }

    private string? SetLocality(string name)
    {
        if (name.Length is 0 or > 32 || !name.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '$'))
        {
            return "#pragma LOCALITY takes a name of up to 32 letters and digits";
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
            "2" or "MPE_16" or "HPUX_WORD" => 2,
            "4" => 4,
            "" or "8" or "16" or "NATURAL" or "HPUX_NATURAL" => NaturalAlignment,
            _ => null,
        };
        AlignmentLimit = limit ?? AlignmentLimit;
        return limit is null ? $"the alignment '{string.Join(' ', words)}' is not supported" : null;
    }
}
