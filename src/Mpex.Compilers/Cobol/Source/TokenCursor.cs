using Mpex.Compilers.Common;

namespace Mpex.Compilers.Cobol.Source;

/// <summary>A place in a list of tokens. Where a method takes several words, any one of them will do.</summary>
internal sealed class TokenCursor(List<Token> tokens)
{
    private readonly Token end = new(TokenKind.End, "", tokens.Count > 0 ? tokens[^1].Position : default);

    public int Index { get; set; }

    public Token Current => Peek(0);

    public bool IsAtEnd => Current.Kind == TokenKind.End;

    public bool AtProgramStart => At("IDENTIFICATION", "ID") && Peek(1).Is("DIVISION");

    public bool AtProgramEnd => IsAtEnd || AtProgramStart || AtPair("END", "PROGRAM");

    public Token Peek(int distance) => Index + distance < tokens.Count ? tokens[Index + distance] : end;

    public Token Next()
    {
        var token = Current;
        Index += IsAtEnd ? 0 : 1;
        return token;
    }

    public bool At(params ReadOnlySpan<string> words) => Current.IsAny(words);

    public bool AtPair(string first, string second) => Current.Is(first) && Peek(1).Is(second);

    public bool Accept(params ReadOnlySpan<string> words)
    {
        bool found = At(words);
        Index += found ? 1 : 0;
        return found;
    }

    public bool AcceptPair(string first, string second)
    {
        bool found = AtPair(first, second);
        Index += found ? 2 : 0;
        return found;
    }

    /// <summary>Takes a keyword that an optional word may precede, as in WITH POINTER.</summary>
    public bool AcceptAfter(string optional, string keyword) => AcceptPair(optional, keyword) || Accept(keyword);

    /// <summary>Passes over optional words, which come in this order.</summary>
    public void Skip(params ReadOnlySpan<string> words)
    {
        foreach (string word in words)
        {
            Accept(word);
        }
    }

    public Token Expect(params ReadOnlySpan<string> words) =>
        At(words) ? Next() : throw Expected(string.Join(" or ", words.ToArray().Select(Describe)));

    /// <summary>Takes a header such as DATA DIVISION, with its period.</summary>
    public bool AcceptHeader(string name, string? kind = null)
    {
        if (!Accept(name))
        {
            return false;
        }

        if (kind is not null)
        {
            Expect(kind);
        }

        Expect(".");
        return true;
    }

    public Token Name(string what)
    {
        if (Current.IsName)
        {
            return Next();
        }

        throw Current.Kind == TokenKind.Word
            ? Current.Error($"expected {what}, but {Current} is a reserved word")
            : Expected(what);
    }

    public int Integer()
    {
        if (Current.Kind != TokenKind.Number || !int.TryParse(Current.Text, out int value) || value < 0)
        {
            throw Expected("an unsigned integer");
        }

        Next();
        return value;
    }

    /// <summary>Parses one thing, and more of them for as long as one follows.</summary>
    public List<T> Repeat<T>(Func<T> parse, Func<Token, bool> follows)
    {
        List<T> list = [parse()];
        while (follows(Current))
        {
            list.Add(parse());
        }

        return list;
    }

    public void SkipSentence()
    {
        while (!IsAtEnd && !Accept("."))
        {
            Next();
        }
    }

    public SourceErrorException Expected(string what) => Current.Error($"expected {what}, but found {Current}");

    private static string Describe(string word) =>
        word == "." ? "a period" : char.IsLetter(word[0]) ? word : $"'{word}'";
}
