using System.Text;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.Pascal.Source;

/// <summary>Splits one file into tokens. HP's own words (MODULE, OTHERWISE, ...) stay identifiers.</summary>
internal sealed class Lexer(SourceText source, Diagnostics diagnostics)
{
    private const string Marks = "+-*/=<>[].,:;^()";

    private static readonly HashSet<string> ReservedWords =
    [
        "and", "array", "begin", "case", "const", "div", "do", "downto", "else", "end", "file", "for", "function",
        "goto", "if", "in", "label", "mod", "nil", "not", "of", "or", "packed", "procedure", "program", "record",
        "repeat", "set", "then", "to", "type", "until", "var", "while", "with",
    ];

    private readonly string text = source.Text;
    private int next;

    public Token Next()
    {
        SkipBlanksAndComments();
        int start = next;
        var (kind, value) = Peek() switch
        {
            _ when next == text.Length => (TokenKind.End, ""),
            var c when char.IsAsciiLetter(c) || c == '_' => ReadWord(),
            var c when char.IsAsciiDigit(c) => ReadNumber(),
            '\'' or '#' => (TokenKind.String, ReadString()),
            '"' => throw Error(start, "a string stands between single quotes"),
            '$' => (TokenKind.Options, ReadOptions()),
            _ => (TokenKind.Symbol, ReadMark()),
        };
        return new Token(kind, value, source.PositionAt(start));
    }

    private char Peek(int ahead = 0) => next + ahead < text.Length ? text[next + ahead] : '\0';

    private bool Accept(string expected)
    {
        bool isThere = text.AsSpan(next).StartsWith(expected);
        next += isThere ? expected.Length : 0;
        return isThere;
    }

    private string ReadWhile(Func<char, bool> belongs)
    {
        int start = next;
        while (next < text.Length && belongs(text[next]))
        {
            next++;
        }

        return text[start..next];
    }

    private void SkipBlanksAndComments()
    {
        ReadWhile(char.IsWhiteSpace);
        while (SkipComment())
        {
            ReadWhile(char.IsWhiteSpace);
        }
    }

    // ISO 7185 lets either closing mark end either kind of comment.
    private bool SkipComment()
    {
        int start = next;
        if (Accept("//"))
        {
            ReadWhile(c => c != '\n');
        }
        else if (Accept("{") || Accept("(*"))
        {
            while (!Accept("}") && !Accept("*)"))
            {
                next = next < text.Length ? next + 1 : throw Error(start, "this comment has no end");
            }
        }

        return next > start;
    }

    private (TokenKind, string) ReadWord()
    {
        string word = ReadWhile(c => char.IsAsciiLetterOrDigit(c) || c == '_').ToLowerInvariant();
        return (ReservedWords.Contains(word) ? TokenKind.Symbol : TokenKind.Identifier, word);
    }

    private (TokenKind, string) ReadNumber()
    {
        int start = next;
        int digits = ReadWhile(char.IsAsciiDigit).Length;
        if (Peek() == '.' && char.IsAsciiDigit(Peek(1)))
        {
            next++;
            ReadWhile(char.IsAsciiDigit);
        }

        int sign = Peek(1) is '+' or '-' ? 1 : 0;
        if (Peek() is 'e' or 'E' or 'l' or 'L' && char.IsAsciiDigit(Peek(1 + sign)))
        {
            next += 1 + sign;
            ReadWhile(char.IsAsciiDigit);
        }

        return (next - start == digits ? TokenKind.Integer : TokenKind.Real, text[start..next].ToLowerInvariant());
    }

    // Quoted parts and #codes that touch make one string.
    private string ReadString()
    {
        var bytes = new StringBuilder();
        while (Peek() is '\'' or '#')
        {
            int start = next++;
            if (text[start] == '#')
            {
                bool isCode = byte.TryParse(ReadWhile(char.IsAsciiDigit), out byte code);
                bytes.Append(isCode ? (char)code : throw Error(start, "# needs a character code from 0 to 255"));
                continue;
            }

            bytes.Append(Encoding.Latin1.GetString(SourceBytes.Encode(ReadWhile(c => c is not ('\'' or '\n')))));
            if (!Accept("'"))
            {
                throw Error(start, "this string has no closing quote on its line");
            }

            bytes.Append(Peek() == '\'' ? "'" : "");
        }

        return bytes.ToString();
    }

    private string ReadOptions()
    {
        next++;
        bool isQuoted = false;
        string options = ReadWhile(c => c != '\n' && ((isQuoted ^= c == '\'') || c != '$'));
        Accept("$");
        return options;
    }

    private string ReadMark()
    {
        foreach (string pair in (ReadOnlySpan<string>)[":=", "<=", ">=", "<>", "..", "(.", ".)", "@"])
        {
            if (Accept(pair))
            {
                return pair switch
                {
                    "(." => "[",
                    ".)" => "]",
                    "@" => "^",
                    _ => pair,
                };
            }
        }

        return Marks.Contains(Peek())
            ? text[next++].ToString()
            : throw Error(next, $"the character U+{(int)Peek():X4} '{Peek()}' has no meaning in Pascal");
    }

    private CompileAbortedException Error(int offset, string message) =>
        diagnostics.Fatal(source.PositionAt(offset), message);
}
