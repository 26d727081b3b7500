using Mpex.Compilers.Common;

namespace Mpex.Compilers.Fortran.Source;

/// <summary>One compiler directive of a $ line or of the INFO string.</summary>
internal sealed record Directive(string Name, string Operand)
{
    /// <summary>The operand without quotes.</summary>
    public string Text => Operand.Trim('\'', '"');

    private bool IsOn => !Operand.Equals("OFF", StringComparison.OrdinalIgnoreCase);

    // line: [ "CONTROL" | "OPTION" ] directive { ( "," | ";" ) directive } [ "!" comment ]
    public static IEnumerable<Directive> Split(string line)
    {
        int depth = 0;
        bool isQuoted = false;
        line += "!";
        for (int start = 0, i = 0; i < line.Length; i++)
        {
            isQuoted ^= line[i] is '\'' or '"';
            depth += isQuoted ? 0 : line[i] == '(' ? 1 : line[i] == ')' ? -1 : 0;
            bool isLast = i == line.Length - 1 || (line[i] == '!' && !isQuoted);
            if (isLast || (!isQuoted && depth == 0 && line[i] is ',' or ';'))
            {
                var directive = Parse(line[start..i]);
                directive = directive.Name is "CONTROL" or "OPTION" ? Parse(directive.Operand) : directive;
                if (directive is not { Name: "", Operand: "" })
                {
                    yield return directive;
                }

                (start, i) = (i + 1, isLast ? line.Length : i);
            }
        }
    }

    public Settings ApplyTo(Settings settings, SourcePosition position, Diagnostics diagnostics)
    {
        switch (Name)
        {
            case "RLFILE":
                return settings.Target == ObjectTarget.ObjectFile
                    ? settings with { Target = ObjectTarget.Library }
                    : settings;
            case "RLINIT":
                return settings with { Target = ObjectTarget.EmptyLibrary };
            case "LOCALITY" or "SEGMENT" when IsLocalityName(Text):
                return settings with { Locality = Text };
            case "CHECK_FORMAL_PARM" when Operand is "0" or "1" or "2" or "3":
                return settings with { FormalCheckLevel = int.Parse(Operand) };
            case "CHECK_ACTUAL_PARM" when Operand is "0" or "1" or "2" or "3":
                return settings with { ActualCheckLevel = int.Parse(Operand) };
            case "SAVE_LOCALS":
                return settings with { SavesLocals = IsOn };
            case "RANGE":
                return settings with { ChecksRanges = IsOn };
            case "SHORT" or "LONG":
                return settings with { IntegerSize = Name == "SHORT" ? 2 : 4 };
            case "MORE_GLOBALS":
                return settings with { MoreGlobals = IsOn };
            case "LIST_CODE" or "ASSEMBLY":
                return settings with { ListsCode = IsOn };
            case "ALIAS" when Parse(Operand.Replace("/", "")) is { Name: not "" } alias:
                return settings with { Aliases = settings.Aliases.SetItem(alias.Name, ParseAlias(alias.Operand)) };
            case "LOCALITY" or "SEGMENT" or "CHECK_FORMAL_PARM" or "CHECK_ACTUAL_PARM" or "ALIAS":
                string wanted = Name[0] == 'C'
                    ? "a level from 0 to 3"
                    : "a name that begins with a letter, of up to 32 characters";
                diagnostics.Error(position, $"${Name} takes {wanted}");
                return settings;
            case "IF" or "ELSE" or "ENDIF" or "SET" or "HP3000_16" or "ONETRIP" or "FTN3000_66":
                diagnostics.Error(position, $"${Name} is not supported");
                return settings;

            // These shape a listing, or ask for what is always so.
            case "LIST" or "PAGE" or "PAGEWIDTH" or "LINES" or "TITLE" or "SUBTITLE" or "STANDARD_LEVEL" or "OPTIMIZE":
            case "SYMDEBUG" or "CONTINUATIONS" or "USLINIT":
                return settings;
            default:
                diagnostics.Warning(position, $"${Name} is not supported and has no effect");
                return settings;
        }
    }

    private static Directive Parse(string text)
    {
        text = text.Trim().TrimEnd('$');
        string name = string.Concat(text.TakeWhile(c => char.IsAsciiLetterOrDigit(c) || c == '_'));
        return new Directive(name.ToUpperInvariant(), text[name.Length..].Trim().TrimStart('=').Trim());
    }

    private static bool IsLocalityName(string name) =>
        name.Length is > 0 and <= 32 && char.IsAsciiLetter(name[0])
            && name.All(c => char.IsAsciiLetterOrDigit(c) || c == '_');

    // [ "'" link-name "'" ] [ language ] [ "(" ( "%VAL" | "%REF" | "%DESCR" ) { "," ... } ")" ]
    private static Alias ParseAlias(string text)
    {
        string[] quoted = text.Split('\'', '"');
        string[] modes = quoted[^1].ToUpperInvariant().Split('%');
        var passing = modes.Skip(1).Select(mode => mode switch
        {
            ['V', ..] => Passing.Value,
            ['R', ..] => Passing.Reference,
            _ => Passing.Standard,
        });
        return new Alias(quoted is [_, { Length: > 0 } name, _] ? name : null, [.. passing]);
    }
}
