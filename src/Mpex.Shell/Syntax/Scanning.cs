namespace Mpex.Shell.Syntax;

/// <summary>The lexical rules that all command lines share.</summary>
internal static class Scanning
{
    /// <summary>The last is the no-break space, which commands bring along from a web page.</summary>
    public const string Blanks = " \t\u00A0";

    public static bool IsQuote(char c) => c is '"' or '\'';

    public static bool IsBlank(char c) => Blanks.Contains(c);

    public static int SkipBlanks(string text, int position) => SkipWhile(text, position, IsBlank);

    public static int SkipWhile(string text, int position, Func<char, bool> accepts)
    {
        while (position < text.Length && accepts(text[position]))
        {
            position++;
        }

        return position;
    }

    /// <summary>
    /// The position after the string that opens here, or -1 if it never closes. A doubled quote is one.
    /// </summary>
    public static int EndOfString(string text, int open)
    {
        for (int position = open + 1; position < text.Length; position++)
        {
            if (text[position] == text[open] && (++position == text.Length || text[position] != text[open]))
            {
                return position;
            }
        }

        return -1;
    }

    /// <summary>A quote that is never closed counts as a plain character.</summary>
    public static int SkipCharacterOrString(string text, int position) =>
        Math.Max(position + 1, IsQuote(text[position]) ? EndOfString(text, position) : 0);

    /// <summary>Passes a character, a whole string, or all that stands in square brackets.</summary>
    public static int SkipUnit(string text, int position) =>
        text[position] == '['
            ? Math.Max(position, ClosingBracket(text, position)) + 1
            : SkipCharacterOrString(text, position);

    /// <summary>The "]" that matches the "[" here, or -1.</summary>
    public static int ClosingBracket(string text, int open)
    {
        int depth = 0;
        for (int position = open; position < text.Length;)
        {
            depth += text[position] == '[' ? 1 : text[position] == ']' ? -1 : 0;
            if (depth == 0)
            {
                return position;
            }

            position = SkipCharacterOrString(text, position);
        }

        return -1;
    }

    public static bool IsQuoted(string text) =>
        text.Length > 0 && IsQuote(text[0]) && EndOfString(text, 0) == text.Length;

    public static string Unquote(string text) =>
        IsQuoted(text) ? text[1..^1].Replace(text[..1] + text[..1], text[..1]) : text;

    /// <summary>The first of the delimiters that is outside quotes and parentheses, or the end of the text.</summary>
    /// <param name="offset">The column of the text in its command line, for the caret.</param>
    public static int FindDelimiter(string text, int position, string delimiters, int offset = 0)
    {
        int depth = 0;
        int open = position;
        while (position < text.Length && (depth > 0 || !delimiters.Contains(text[position])))
        {
            char c = text[position];
            open = c == '(' && depth == 0 ? position : open;
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            int next = IsQuote(c) ? EndOfString(text, position) : position + 1;
            if (next < 0 || depth < 0)
            {
                var fault = next < 0 ? SyntaxFault.UnclosedQuote : SyntaxFault.UnbalancedParenthesis;
                throw new SyntaxException(fault, text[position..]).At(offset + position);
            }

            position = next;
        }

        return depth == 0
            ? position
            : throw new SyntaxException(SyntaxFault.UnbalancedParenthesis, text[open..]).At(offset + open);
    }

    /// <summary>A decimal, %octal or $hexadecimal number with an optional sign. Huge ones saturate.</summary>
    public static long? ParseNumber(ReadOnlySpan<char> text)
    {
        int sign = text is ['-', ..] ? -1 : 1;
        text = text is ['-' or '+', ..] ? text[1..] : text;
        int radix = text is ['%', ..] ? 8 : text is ['$', ..] ? 16 : 10;
        text = text is ['%' or '$' or '#', ..] ? text[1..] : text;
        long value = 0;
        foreach (char c in text)
        {
            int digit = char.IsAsciiDigit(c) ? c - '0' : char.IsAsciiHexDigit(c) ? (c | 0x20) - 'a' + 10 : radix;
            if (digit >= radix)
            {
                return null;
            }

            value = Math.Min((value * radix) + digit, 1L << 48);
        }

        return text.IsEmpty ? null : sign * value;
    }
}
