using Mpex.Compilers.C.Preprocessing;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.C.Parsing;

/// <summary>The parser's place in the tokens. Pragmas are kept aside, since they may stand between any two.</summary>
internal sealed class TokenCursor
{
    private readonly List<Token> tokens = [];
    private readonly Queue<(int Index, Token Token)> pragmas = [];
    private readonly Diagnostics diagnostics;

    public TokenCursor(List<Token> all, Diagnostics diagnostics)
    {
        this.diagnostics = diagnostics;
        foreach (var token in all)
        {
            if (token.Kind == TokenKind.Pragma)
            {
                pragmas.Enqueue((tokens.Count, token));
            }
            else if (!token.Is("__extension__"))
            {
                tokens.Add(Keywords.Standardize(token));
            }
        }
    }

    public int Index { get; private set; }

    public Token Current => tokens[Index];

    public SourcePosition Position => Current.Position;

    public bool IsAtEnd => Current.Kind == TokenKind.End;

    public bool IsAtName => Keywords.IsName(Current);

    public Token Peek(int ahead = 1) => tokens[Math.Min(Index + ahead, tokens.Count - 1)];

    public Token Take() => IsAtEnd ? Current : tokens[Index++];

    public bool TryTake(string text)
    {
        bool isThere = Current.Is(text);
        Index += isThere ? 1 : 0;
        return isThere;
    }

    public Token Expect(string text) => Current.Is(text) ? Take() : throw Expected($"'{text}'");

    public Token ExpectName(string what) => IsAtName ? Take() : throw Expected(what);

    /// <summary>
    /// A semicolon forgotten at the end of a line is reported there, and parsing goes on as if it stood.
    /// </summary>
    public void ExpectSemicolon()
    {
        if (TryTake(";"))
        {
            return;
        }

        var last = tokens[Index - 1];
        if (Position.Line == last.Position.Line && !Current.Is("}"))
        {
            throw Expected("';'");
        }

        var end = last.Position with { Column = last.Position.Column + last.Text.Length };
        diagnostics.Error(end, $"expected ';' before {Current.Description}");
    }

    public SourceErrorException Expected(string what) => new(Position, Current switch
    {
        { Kind: TokenKind.Other, Text: ['"', ..] or ['L', '"', ..] } => "the string has no closing quote on its line",
        { Kind: TokenKind.Other, Text: ['\'', ..] or ['L', ..] } => "the character constant has no closing quote",
        { Kind: TokenKind.Other } => $"the character {Current.Description} has no meaning in C",
        _ => $"expected {what}, found {Current.Description}",
    })
    {
        IsFatal = IsAtEnd,
    };

    /// <summary>The next pragma that stands before the current token.</summary>
    public Token? TakePragma() => pragmas.TryPeek(out var next) && next.Index <= Index ? pragmas.Dequeue().Token : null;

    public void SkipParenthesized()
    {
        Expect("(");
        for (int depth = 1; depth > 0; Index++)
        {
            depth += Current.Is("(") ? 1 : Current.Is(")") ? -1 : IsAtEnd ? throw Expected("')'") : 0;
        }
    }

    /// <summary>Moves past the end of the faulty statement or declaration that began at an earlier token.</summary>
    public void SkipConstruct(int start)
    {
        int fault = Index;
        int depth = 0;
        bool isInBlock = false;
        int headerSemicolons = 0;
        for (Index = start; !IsAtEnd && !(depth == 0 && Current.Is("}") && Index >= fault);)
        {
            var token = Take();
            if (token.Is("{") && depth++ == 0)
            {
                // The braces of a structure or an initializer do not end the construct.
                isInBlock = Index - 1 == start || tokens[Index - 2].Text is ")" or "else" or ";" or ":";
            }

            depth -= token.Is("}") && depth > 0 ? 1 : 0;
            headerSemicolons += depth == 0 && token.Is("for") ? 2 : 0;
            bool mayEnd = depth == 0 && (token.Is(";") ? headerSemicolons-- <= 0 : token.Is("}") && isInBlock);
            headerSemicolons = Math.Max(headerSemicolons, 0);

            // The body of an old-style definition follows a semicolon.
            bool goesOn = Current.Is("else") || (Index == fault && Current.Is("{"));
            if (mayEnd && Index >= fault && !goesOn)
            {
                return;
            }
        }
    }
}
