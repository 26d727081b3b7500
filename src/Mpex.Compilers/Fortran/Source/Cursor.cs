using System.Text;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.Fortran.Source;

/// <summary>
/// A place in a statement. FORTRAN has no reserved words and no blanks, so the parser reads characters.
/// </summary>
internal sealed class Cursor(SourceStatement statement, int index = 0)
{
    public SourceStatement Statement => statement;

    public int Index { get; set; } = index;

    public SourcePosition Position => statement.Positions[Index];

    public bool IsAtEnd => Index == Text.Length;

    public char Current => At(Index);

    public bool IsAtName => char.IsAsciiLetter(Current);

    public bool IsAtDigit => char.IsAsciiDigit(Current);

    public ReadOnlySpan<char> Rest => Text.AsSpan(Index);

    private string Text => statement.Text;

    /// <summary>Whether the rest is "name(...)(...)=expression", which no keyword overrules.</summary>
    public bool IsAtAssignment
    {
        get
        {
            int end = EndOfName;
            for (int groups = 0; groups < 2 && At(end) == '('; groups++)
            {
                end = Math.Min(Find(")", end + 1) + 1, Text.Length);
            }

            // DO 10 I = 1, 5 differs from DO10I = 1.5 by its comma alone.
            return IsAtName && At(end) == '=' && Find(",", end) == Text.Length;
        }
    }

    /// <summary>Whether the rest starts with "name=", and not with a comparison.</summary>
    public bool IsAtKeyword => IsAtName && At(EndOfName) == '=' && At(EndOfName + 1) != '=';

    private int EndOfName
    {
        get
        {
            int end = Index;
            while (Characters.IsNamePart(At(end)))
            {
                end++;
            }

            return end;
        }
    }

    public char At(int place) => place < Text.Length ? Text[place] : '\0';

    public Cursor Copy() => new(statement, Index);

    public bool Sees(string text) => Rest.StartsWith(text);

    public bool TryTake(string text)
    {
        bool isThere = Sees(text);
        Index += isThere ? text.Length : 0;
        return isThere;
    }

    /// <summary>Takes the first of these that is there.</summary>
    public string? TakeAny(params ReadOnlySpan<string> choices)
    {
        foreach (string choice in choices)
        {
            if (TryTake(choice))
            {
                return choice;
            }
        }

        return null;
    }

    public void Expect(string text)
    {
        if (!TryTake(text))
        {
            throw Expected($"'{text}'");
        }
    }

    public void ExpectEnd()
    {
        if (!IsAtEnd)
        {
            throw Expected("the end of the statement");
        }
    }

    public string TakeName() => IsAtName ? TakeUpTo(EndOfName) : throw Expected("a name");

    public string TakeDigits() =>
        TakeUpTo(Rest.IndexOfAnyExceptInRange('0', '9') is int count and >= 0 ? Index + count : Text.Length);

    public int TakeInteger(string what)
    {
        var start = Copy();
        return int.TryParse(TakeDigits(), out int value) ? value : throw start.Expected(what);
    }

    public string TakeString()
    {
        var result = new StringBuilder();
        for (Index++; !IsAtEnd && (!TryTake("'") || Current == '\''); Index++)
        {
            result.Append(Current);
        }

        return result.ToString();
    }

    /// <summary>Reads items separated by commas.</summary>
    public List<T> TakeList<T>(Func<T> item)
    {
        List<T> items = [item()];
        while (TryTake(","))
        {
            items.Add(item());
        }

        return items;
    }

    /// <summary>Reads items separated by commas, in parentheses that may be empty.</summary>
    public List<T> TakeParenthesized<T>(Func<T> item)
    {
        Expect("(");
        var items = Current == ')' ? [] : TakeList(item);
        Expect(")");
        return items;
    }

    public void SkipParenthesized()
    {
        Index = Find(")", Index + 1);
        Expect(")");
    }

    /// <summary>
    /// The first of these characters outside strings and inner parentheses; else the statement's length.
    /// </summary>
    public int Find(string characters, int from)
    {
        bool isQuoted = false;
        for (int i = from, depth = 0; i < Text.Length; i++)
        {
            isQuoted ^= Text[i] == '\'';
            if (!isQuoted && depth == 0 && characters.Contains(Text[i]))
            {
                return i;
            }

            depth += isQuoted ? 0 : Text[i] is '(' or '[' ? 1 : Text[i] is ')' or ']' ? -1 : 0;
        }

        return Text.Length;
    }

    public SourceErrorException Error(string message) => new(Position, message);

    public SourceErrorException Expected(string what)
    {
        string found = IsAtEnd ? "the end of the statement" : $"'{Text[Index..Math.Max(EndOfName, Index + 1)]}'";
        return Error($"expected {what}, found {found}");
    }

    private string TakeUpTo(int end)
    {
        string taken = Text[Index..end];
        Index = end;
        return taken;
    }
}
