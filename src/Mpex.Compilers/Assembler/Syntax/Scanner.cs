namespace Mpex.Compilers.Assembler.Syntax;

/// <summary>A cursor over one line of assembly text. Blanks between tokens are skipped.</summary>
internal sealed class Scanner(string text)
{
    private int end = text.Length;

    public int Position { get; set; }

    /// <summary>Where the token that was looked at last begins, for messages.</summary>
    public int TokenStart { get; private set; }

    /// <summary>The character at the cursor, blank or not; NUL past the end of the line.</summary>
    public char Current => At(0);

    public bool AtEndOfLine => Position >= end;

    public bool AtEndOfStatement => Peek() is ';' or '!' || AtEndOfLine;

    public static bool IsNameCharacter(char c) =>
        char.IsAsciiLetterOrDigit(c) || c is '_' or '$' or '.' or '#' or '?' or (>= '\u00C0' and <= '\u00FF');

    public void MoveToLine(int start, int lineEnd)
    {
        Position = TokenStart = start;
        end = lineEnd;
    }

    public char At(int distance) => Position + distance < end ? text[Position + distance] : '\0';

    public ReadOnlySpan<char> TextFrom(int start) => text.AsSpan(start, Position - start);

    /// <summary>The first character of the next token.</summary>
    public char Peek()
    {
        while (Current is ' ' or '\t' or '\f' or '\u00A0')
        {
            Position++;
        }

        TokenStart = Position;
        return Current;
    }

    public bool Accept(char c)
    {
        bool found = Peek() == c;
        Position += found ? 1 : 0;
        return found;
    }

    public void Expect(char c)
    {
        if (!Accept(c))
        {
            throw Unexpected($"'{c}'");
        }
    }

    /// <summary>The next name or number; empty if neither comes next.</summary>
    public ReadOnlySpan<char> Word()
    {
        Peek();
        while (IsNameCharacter(Current))
        {
            Position++;
        }

        return TextFrom(TokenStart);
    }

    public ReadOnlySpan<char> Name() => Word() is { IsEmpty: false } word ? word : throw Unexpected("a name");

    /// <summary>The next name in upper case.</summary>
    public string Keyword() => Name().ToString().ToUpperInvariant();

    /// <summary>A mnemonic with its completers, a directive or a macro's name.</summary>
    public ReadOnlySpan<char> Opcode()
    {
        // In FCMP's conditions, ! does not end the statement.
        bool takesBang = Word().Equals("fcmp", StringComparison.OrdinalIgnoreCase);
        if (Current == ',')
        {
            while (Current is > ' ' and not ';' && (takesBang || Current != '!'))
            {
                Position++;
            }
        }

        return TextFrom(TokenStart);
    }

    /// <summary>The text up to the next comma that is outside parentheses and strings.</summary>
    public string RawOperand()
    {
        Peek();
        int start = Position;
        int depth = 0;
        while (!AtEndOfStatement && (Current != ',' || depth > 0))
        {
            depth += Current == '(' ? 1 : Current == ')' ? -1 : 0;
            if (Current == '"')
            {
                Literals.String(this);
            }
            else
            {
                Position++;
            }
        }

        return TextFrom(start).TrimEnd().ToString();
    }

    public string RestOfLine()
    {
        int start = Position;
        Position = end;
        return text[start..end];
    }

    public StatementException Unexpected(string wanted) =>
        new(AtEndOfStatement ? $"expected {wanted}" : $"expected {wanted} but found '{Current}'");
}
