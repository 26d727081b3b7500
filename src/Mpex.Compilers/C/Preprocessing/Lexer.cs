using Mpex.Compilers.Common;

namespace Mpex.Compilers.C.Preprocessing;

/// <summary>Cuts text into preprocessing tokens, dropping white space and comments.</summary>
internal sealed class Lexer
{
    // Longest first, so that the first match is the right one.
    private static readonly string[] Punctuators =
    [
        "...", "<<=", ">>=", "->", "++", "--", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "*=", "/=", "%=", "+=",
        "-=", "&=", "^=", "|=", "##", "(", ")", ",", ";", "=", "{", "}", "[", "]", ".", "&", "*", "+", "-", "~", "!",
        "/", "%", "<", ">", "^", "|", "?", ":", "#",
    ];

    private readonly string text;
    private readonly Func<int, SourcePosition> locate;
    private int offset;
    private bool startsLine = true;

    private Lexer(string text, Func<int, SourcePosition> locate)
    {
        this.text = text;
        this.locate = locate;
    }

    /// <summary>The tokens of a file. The last is an End token.</summary>
    public static List<Token> Tokenize(SourceText source)
    {
        var spliced = new SplicedText(source);
        var tokens = new Lexer(spliced.Text, spliced.Locate).ReadAll();
        var last = spliced.Locate(Math.Max(spliced.Text.Length - 1, 0));
        tokens.Add(new Token(TokenKind.End, "", last) { StartsLine = true });
        return tokens;
    }

    /// <summary>The tokens of a piece of text that stands at one place, such as the result of ##.</summary>
    public static List<Token> Tokenize(string text, SourcePosition position) =>
        new Lexer(text, _ => position).ReadAll();

    private char Peek(int ahead = 0) => offset + ahead < text.Length ? text[offset + ahead] : '\n';

    private List<Token> ReadAll()
    {
        var tokens = new List<Token>();
        while (true)
        {
            int before = offset;
            SkipSpace();
            if (offset >= text.Length)
            {
                return tokens;
            }

            int start = offset;
            var kind = ReadToken();
            tokens.Add(new Token(kind, text[start..offset], locate(start))
            {
                StartsLine = startsLine,
                FollowsSpace = start > before,
            });
            startsLine = false;
            if (tokens.Count > CLimits.Tokens)
            {
                throw SourceErrorException.Fatal(locate(start), $"the file has more than {CLimits.Tokens} tokens");
            }
        }
    }

    private void SkipSpace()
    {
        while (offset < text.Length)
        {
            if (char.IsWhiteSpace(Peek()) || Peek() == '\uFEFF')
            {
                startsLine |= Peek() == '\n';
                offset++;
            }
            else if (Peek() == '/' && Peek(1) == '/')
            {
                SkipRestOfLine();
            }
            else if (Peek() == '/' && Peek(1) == '*')
            {
                int end = text.IndexOf("*/", offset + 2, StringComparison.Ordinal);
                offset = end >= 0
                    ? end + 2
                    : throw SourceErrorException.Fatal(locate(offset), "the comment never ends");
            }
            else
            {
                return;
            }
        }
    }

    private void SkipRestOfLine()
    {
        while (Peek() != '\n')
        {
            offset++;
        }
    }

    private TokenKind ReadToken()
    {
        if (Peek() == 'L' && Peek(1) is '"' or '\'')
        {
            offset++;
        }

        if (Peek() is '"' or '\'')
        {
            return ReadQuoted();
        }

        if (char.IsAsciiDigit(Peek()) || (Peek() == '.' && char.IsAsciiDigit(Peek(1))))
        {
            while (Characters.IsNamePart(Peek()) || Peek() == '.')
            {
                bool isSignedExponent = Peek() is 'e' or 'E' or 'p' or 'P' && Peek(1) is '+' or '-';
                offset += isSignedExponent ? 2 : 1;
            }

            return TokenKind.Number;
        }

        if (Characters.IsNamePart(Peek()))
        {
            while (Characters.IsNamePart(Peek()))
            {
                offset++;
            }

            return TokenKind.Identifier;
        }

        return ReadPunctuator();
    }

    private TokenKind ReadQuoted()
    {
        char quote = text[offset++];
        while (Peek() != quote)
        {
            if (Peek() == '\n')
            {
                return TokenKind.Other;
            }

            offset += Peek() == '\\' && Peek(1) != '\n' ? 2 : 1;
        }

        offset++;
        return quote == '"' ? TokenKind.String : TokenKind.Character;
    }

    private TokenKind ReadPunctuator()
    {
        foreach (string punctuator in Punctuators)
        {
            if (punctuator[0] == Peek() && text.AsSpan(offset).StartsWith(punctuator))
            {
                offset += punctuator.Length;
                return TokenKind.Punctuator;
            }
        }

        offset += char.IsSurrogatePair(Peek(), Peek(1)) ? 2 : 1;
        return TokenKind.Other;
    }
}
