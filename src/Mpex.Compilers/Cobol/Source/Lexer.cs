using System.Text;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.Cobol.Source;

// Cuts lines into tokens.
//
// Four things in a program change how the text after them is cut, so the lexer watches for them itself: PICTURE,
// DECIMAL-POINT IS COMMA, WITH DEBUGGING MODE, and the paragraphs such as AUTHOR that hold free text.
internal sealed class Lexer(Diagnostics diagnostics)
{
    private const int AreaAWidth = 4;

    private char decimalPoint = '.';
    private bool takesDebuggingLines;
    private bool expectsPicture;
    private bool isInIdentification;
    private bool isInCommentEntry;
    private string previous = "";
    private string text = "";
    private int at;

    public List<Token> Scan(LogicalLine line)
    {
        var tokens = new List<Token>();
        text = line.Text.ToString();
        at = text.Length - text.TrimStart().Length;
        if ((line.Indicator == 'D' && !takesDebuggingLines) || IsCommentEntry())
        {
            return tokens;
        }

        while (at < text.Length)
        {
            if (char.IsWhiteSpace(text[at]) || text[at] == ';'
                || (text[at] == ',' && !StartsFraction(at) && !StartsPicture()))
            {
                at++;
                continue;
            }

            var position = line.PositionAt(at);
            bool isAtMargin = at < AreaAWidth && tokens.Count == 0;
            if (Next(position) is var (kind, spelling))
            {
                tokens.Add(new Token(kind, spelling, position) { IsAtMargin = isAtMargin });
                Notice(tokens[^1]);
            }
        }

        return tokens;
    }

    private bool IsCommentEntry()
    {
        string word = string.Concat(text.Skip(at).TakeWhile(IsWordCharacter)).ToUpperInvariant();
        bool starts = word is "AUTHOR" or "INSTALLATION" or "DATE-WRITTEN" or "DATE-COMPILED" or "SECURITY"
            or "REMARKS";
        bool isHeader = word is "ENVIRONMENT" or "DATA" or "PROCEDURE"
            && text.Contains("DIVISION", StringComparison.OrdinalIgnoreCase);
        bool ends = isHeader || (at < AreaAWidth && word is "PROGRAM-ID" or "END" or "IDENTIFICATION" or "COPY");
        return isInCommentEntry = isInIdentification && (starts || (isInCommentEntry && !ends));
    }

    private void Notice(Token token)
    {
        expectsPicture = token.IsAny("PIC", "PICTURE") || (expectsPicture && token.Is("IS"));
        takesDebuggingLines |= token.Is("MODE") && previous == "DEBUGGING";
        decimalPoint = token.Is("DECIMAL-POINT") ? ',' : decimalPoint;
        if (token.Is("DIVISION"))
        {
            isInIdentification = previous is "IDENTIFICATION" or "ID";
        }

        previous = token.Text;
    }

    private (TokenKind, string)? Next(SourcePosition position)
    {
        char first = text[at];
        if (StartsPicture())
        {
            return (TokenKind.Picture, Picture());
        }

        if (first is '"' or '\'')
        {
            return (TokenKind.Text, Encoding.Latin1.GetString(SourceBytes.Encode(Quoted(position))));
        }

        if (first is 'X' or 'x' && CharAt(at + 1) is '"' or '\'')
        {
            at++;
            return (TokenKind.Text, Hexadecimal(position));
        }

        if (first == '%' && char.IsAsciiDigit(CharAt(at + 1)))
        {
            return (TokenKind.Number, Take(SkipWhile(at + 1, char.IsAsciiDigit)));
        }

        if (NumberEnd() is { } end)
        {
            return (TokenKind.Number, Take(end).Replace(',', '.'));
        }

        if (char.IsAsciiLetterOrDigit(first) || (first == '$' && char.IsAsciiLetter(CharAt(at + 1))))
        {
            return (TokenKind.Word, Take(SkipWhile(at + 1, IsWordCharacter)).ToUpperInvariant());
        }

        if (text.AsSpan(at, Math.Min(2, text.Length - at)) is "**" or "<=" or ">=" or "<>" or "==" or @"\\")
        {
            return (TokenKind.Symbol, Take(at + 2));
        }

        if (@".():+-*/=<>\@".Contains(first))
        {
            return (TokenKind.Symbol, Take(at + 1));
        }

        diagnostics.Error(position, $"the character '{Take(at + 1)}' has no meaning here");
        return null;
    }

    private bool StartsPicture() =>
        expectsPicture
            && !(text.AsSpan(at).StartsWith("IS", StringComparison.OrdinalIgnoreCase) && CharAt(at + 2) == ' ')
        && !(text[at] is ',' or '.' && CharAt(at + 1) == ' ') && text[at] != '=';

    private string Picture()
    {
        int end = SkipWhile(at + 1, c => c is not (' ' or ';' or '='));
        return Take(end > at + 1 && text[end - 1] is '.' or ',' ? end - 1 : end).ToUpperInvariant();
    }

    private int? NumberEnd()
    {
        bool isSigned = text[at] is '+' or '-'
            && (at == 0 || text[at - 1] is ' ' or '(' or ',' or '=' or '<' or '>' or '\\');
        int start = isSigned ? at + 1 : at;
        int end = SkipWhile(start, char.IsAsciiDigit);
        if (StartsFraction(end))
        {
            return SkipWhile(end + 1, char.IsAsciiDigit);
        }

        return end > start && (isSigned || !IsWordCharacter(CharAt(end))) ? end : null;
    }

    private bool StartsFraction(int index) => CharAt(index) == decimalPoint && char.IsAsciiDigit(CharAt(index + 1));

    private string Quoted(SourcePosition position)
    {
        char quote = text[at++];
        var value = new StringBuilder();
        for (; at < text.Length; at++)
        {
            if (text[at] == quote && CharAt(++at) != quote)
            {
                return value.Length == 0 ? " " : value.ToString();
            }

            value.Append(text[at]);
        }

        diagnostics.Error(position, "this literal has no closing quote by the end of its line (column 72)");
        return " ";
    }

    private string Hexadecimal(SourcePosition position)
    {
        string digits = Quoted(position);
        if (digits.Length % 2 == 0 && digits.All(char.IsAsciiHexDigit))
        {
            return Encoding.Latin1.GetString(Convert.FromHexString(digits));
        }

        diagnostics.Error(position, "a hexadecimal literal needs two digits for each byte");
        return " ";
    }

    private static bool IsWordCharacter(char c) => char.IsAsciiLetterOrDigit(c) || c is '-' or '_';

    private char CharAt(int index) => index < text.Length ? text[index] : ' ';

    private int SkipWhile(int index, Func<char, bool> matches)
    {
        while (index < text.Length && matches(text[index]))
        {
            index++;
        }

        return index;
    }

    private string Take(int end)
    {
        string taken = text[at..end];
        at = end;
        return taken;
    }
}
