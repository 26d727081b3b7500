namespace Mpex.Compilers.Common;

/// <summary>One option of a $ line or of the INFO string, in FORTRAN or Pascal. Its name is in upper case.</summary>
internal sealed record CompilerOption(string Name, string Operand, SourcePosition Position)
{
    /// <summary>The operand without quotes.</summary>
    public string Text => Operand.Trim('\'', '"');

    public bool IsOn => Text.ToUpperInvariant() switch
    {
        "ON" or "" => true,
        "OFF" => false,
        _ => throw Needs("ON or OFF"),
    };

    public int CheckLevel => Text is [>= '0' and <= '3'] ? Text[0] - '0' : throw Needs("a level from 0 to 3");

    /// <summary>Reads a list such as <c>RANGE OFF, LOCALITY 'INIT'</c>, up to any "!" comment.</summary>
    public static List<CompilerOption> Split(string list, string separators, SourcePosition position)
    {
        var options = new List<CompilerOption>();
        for (int start = 0, end; start < list.Length; start = end + 1)
        {
            end = Find(list, separators + "!", start);
            options.Add(Parse(list[start..end], position));
            if (end < list.Length && list[end] == '!')
            {
                break;
            }
        }

        return options.FindAll(option => option is not { Name: "", Operand: "" });
    }

    // name [ "=" ] operand
    public static CompilerOption Parse(string text, SourcePosition position)
    {
        text = text.Trim().TrimEnd('$');
        string name = string.Concat(text.TakeWhile(c => char.IsAsciiLetterOrDigit(c) || c == '_'));
        return new CompilerOption(name.ToUpperInvariant(), text[name.Length..].Trim().TrimStart('=').Trim(), position);
    }

    /// <summary>Where the modules go after this RLFILE or RLINIT. An RLFILE does not undo an RLINIT.</summary>
    public ObjectTarget TargetAfter(ObjectTarget before) =>
        Name == "RLINIT" || before == ObjectTarget.EmptyLibrary ? ObjectTarget.EmptyLibrary : ObjectTarget.Library;

    public SourceErrorException Needs(string what) => new(Position, $"the option {Name} needs {what}");

    public SourceErrorException Unsupported() => new(Position, $"the option {Name} is not supported");

    public void WarnOfNoEffect(Diagnostics diagnostics) =>
        diagnostics.Warning(Position, $"the option {Name} is not supported and has no effect");

    /// <summary>The first of these characters outside quotes and parentheses; else the list's length.</summary>
    private static int Find(string list, string characters, int from)
    {
        char? quote = null;
        for (int i = from, depth = 0; i < list.Length; i++)
        {
            switch (list[i])
            {
                case var c when quote is not null:
                    quote = c == quote ? null : quote;
                    break;
                case '\'' or '"':
                    quote = list[i];
                    break;
                case '(' or ')':
                    depth += list[i] == '(' ? 1 : -1;
                    break;
                case var c when depth == 0 && characters.Contains(c):
                    return i;
            }
        }

        return list.Length;
    }
}
