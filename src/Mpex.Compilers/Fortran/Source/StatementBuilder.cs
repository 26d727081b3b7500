using System.Text;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.Fortran.Source;

// Squeezes the lines of one statement.
//
// Blanks mean nothing in fixed form, except in strings and in Hollerith constants such as 5HHELLO. A count followed
// by H is a Hollerith constant where a constant can start, which rules out REAL*8 H and DO 10 H = 1, 5.
internal sealed class StatementBuilder(int? label, SourcePosition start, Settings settings, Diagnostics diagnostics)
{
    private const string FormatStart = "FORMAT(";

    private readonly StringBuilder text = new();
    private readonly List<SourcePosition> positions = [];
    private char quote;
    private char previous;
    private int hollerithLeft;
    private SourcePosition stringStart;

    public int LineCount { get; private set; }

    private bool IsFormat =>
        label is not null && text.Length >= FormatStart.Length && text.ToString(0, FormatStart.Length) == FormatStart;

    private bool IsInString => quote != 0 || hollerithLeft > 0;

    /// <summary>Adds columns 7 to 72 of a line. Returns whether a comment ends it.</summary>
    public bool Add(string field, SourcePosition first)
    {
        LineCount++;
        for (int i = 0; i < field.Length; i++)
        {
            char c = field[i];
            var position = first with { Column = first.Column + i };
            if (IsInString)
            {
                bool isDoubled = c == '"' && quote == c && i + 1 < field.Length && field[i + 1] == c;
                i += isDoubled ? 1 : 0;
                AddToString(c, position, isDoubled);
            }
            else if (c == '!')
            {
                return true;
            }
            else if (!char.IsWhiteSpace(c))
            {
                AddOutsideString(char.ToUpperInvariant(c), position);
            }

            previous = c;
        }

        return false;
    }

    public SourceStatement? Finish()
    {
        if (IsInString)
        {
            diagnostics.Error(stringStart, "the string does not end within the statement");
            return null;
        }

        if (text.Length == 0 && label is not null)
        {
            diagnostics.Error(start, $"the label {label} has no statement");
        }

        return positions is [.., var last]
            ? new SourceStatement(
                label,
                text.ToString(),
                [.. positions, last with { Column = last.Column + 1 }],
                settings)
            : null;
    }

    private void Append(char c, SourcePosition position)
    {
        text.Append(c);
        positions.Add(position);
    }

    private void AddToString(char c, SourcePosition position, bool isEscaped)
    {
        bool closes = c == quote && !isEscaped && hollerithLeft == 0;
        if (!closes)
        {
            Append(c, position);
        }

        if (closes || c == '\'')
        {
            Append('\'', position);
        }

        quote = closes ? '\0' : quote;
        if (hollerithLeft > 0 && --hollerithLeft == 0)
        {
            Append('\'', position);
        }
    }

    private void AddOutsideString(char c, SourcePosition position)
    {
        if (c is '\'' or '"')
        {
            // An apostrophe that touches the one before is doubled, and goes on with the same string.
            if (c != previous)
            {
                SeparateStrings(position);
            }

            (quote, stringStart) = (c, position);
            Append('\'', position);
        }
        else if (c == 'H' && FindHollerithCount() is var (count, index))
        {
            (hollerithLeft, stringStart, text.Length) = (count, positions[index], index);
            positions.RemoveRange(index, positions.Count - index);
            SeparateStrings(stringStart);
            Append('\'', stringStart);
        }
        else
        {
            Append(c, position);
        }
    }

    // Without their blanks, two strings in a row would read as one with an apostrophe in it.
    private void SeparateStrings(SourcePosition position)
    {
        if (text.Length == 0 || text[^1] != '\'')
        {
            return;
        }

        Append(',', position);
        if (!IsFormat)
        {
            diagnostics.Error(position, "expected ',' or '//' between the two strings");
        }
    }

    private (int Count, int Index)? FindHollerithCount()
    {
        int index = text.Length;
        while (index > 0 && char.IsAsciiDigit(text[index - 1]))
        {
            index--;
        }

        if (index < 2 || !int.TryParse(text.ToString(index, text.Length - index), out int count) || count == 0)
        {
            return null;
        }

        bool startsConstant = text[index - 1] switch
        {
            '(' or ',' or '/' or '=' or '.' => true,
            '*' => char.IsAsciiDigit(text[index - 2]),
            _ => IsFormat,
        };
        return startsConstant ? (count, index) : null;
    }
}
