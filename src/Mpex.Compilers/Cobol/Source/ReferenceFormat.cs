using Mpex.Compilers.Common;

namespace Mpex.Compilers.Cobol.Source;

// The columns of a source line.
//
// The standard has a sequence number in columns 1 to 6, an indicator in column 7 and program text up to column 72.
// A file that was kept without its sequence numbers starts with the indicator instead. The place of the first
// IDENTIFICATION DIVISION tells which it is. Whoever types tabs does not count columns, so such a line has no margin.
internal sealed class ReferenceFormat(SourceText main, Diagnostics diagnostics)
{
    private const int SequenceWidth = 6;
    private const int TextStart = SequenceWidth + 1;

    private readonly bool mainHasSequenceArea = HasSequenceArea(main) ?? true;

    /// <summary>The text starts after so many characters. The rest lies past the margin.</summary>
    private readonly record struct Areas(char Indicator, int Start, string Text, string Rest = "");

    public IEnumerable<LogicalLine> Lines(SourceText source)
    {
        var cards = new Cards(source);
        bool hasSequenceArea = HasSequenceArea(source) ?? mainHasSequenceArea;
        LogicalLine? pending = null;
        for (int number = 1; number <= source.LineCount; number++)
        {
            string typed = cards.Line(number);
            string line = Blanked(typed);
            var areas = Divide(line, hasSequenceArea, hasMargin: !typed.Contains('\t'));

            // Columns are counted in the line as it was typed, where a tab is one character.
            int widening = IndentOf(line) - IndentOf(typed);
            var position = new SourcePosition(source, number, areas.Start + 1 - widening);
            if (areas.Indicator is '*' or '/' || !IsSound(line, areas, position))
            {
                continue;
            }

            if (areas.Indicator == '-' && pending is not null)
            {
                pending.Continue(areas.Text, position);
                continue;
            }

            if (pending is not null)
            {
                yield return pending;
            }

            pending = new LogicalLine(areas.Indicator);
            pending.Append(areas.Text, position);
        }

        if (pending is not null)
        {
            yield return pending;
        }
    }

    /// <summary>Reports what has strayed out of the text. Returns whether there is text to read.</summary>
    private bool IsSound(string line, Areas areas, SourcePosition position)
    {
        if (areas.Indicator is not (' ' or '-' or 'D' or '$'))
        {
            diagnostics.Error(
                position with { Column = TextStart },
                $"'{line[SequenceWidth]}' cannot stand in column 7; program text starts in column 8");
            return false;
        }

        if (areas.Start == TextStart && IndentOf(line) < SequenceWidth && EarlyWord(line) is { } word)
        {
            diagnostics.Warning(
                position with { Column = IndentOf(line) + 1 },
                $"{word} is taken for a sequence number; program text starts in column 8");
        }

        if (!string.IsNullOrWhiteSpace(areas.Rest) && !areas.Text.Contains("*>") && !IsRemark(areas.Rest))
        {
            Cards.WarnOfCut(diagnostics, position with { Column = TextStart + areas.Text.Length + 1 }, areas.Rest);
        }

        return !string.IsNullOrWhiteSpace(areas.Text);
    }

    /// <summary>The first word of a line, if it is a reserved word or ends a sentence.</summary>
    private static string? EarlyWord(string line)
    {
        string word = line.TrimStart().Split(' ', 2)[0].ToUpperInvariant();
        return ReservedWords.Contains(word) || (word.EndsWith('.') && word.Length <= SequenceWidth) ? word : null;
    }

    private static Areas Divide(string line, bool hasSequenceArea, bool hasMargin)
    {
        int indent = IndentOf(line);
        if (IsRemark(line) || IsFormatDirective(line))
        {
            return new Areas('*', 0, "");
        }

        if (indent < SequenceWidth && line.AsSpan(indent) is ['$', var letter, ..] && char.IsAsciiLetter(letter))
        {
            return new Areas('$', indent + 1, line[(indent + 1)..]);
        }

        if (!hasSequenceArea)
        {
            string shifted = line.PadRight(Cards.Margin - SequenceWidth);
            return shifted[0] is '*' or '/' or '-' or ' ' ? new(shifted[0], 1, shifted[1..]) : new(' ', 0, shifted);
        }

        var (card, rest) = Cards.Cut(line, Cards.Margin);
        rest = Cards.IsChangeMark(card, rest) ? "" : rest;
        char indicator = char.IsWhiteSpace(card[SequenceWidth]) ? ' ' : char.ToUpperInvariant(card[SequenceWidth]);
        return hasMargin
            ? new Areas(indicator, TextStart, card[TextStart..], rest)
            : new Areas(indicator, TextStart, card[TextStart..] + rest);
    }

    /// <summary>Null if nothing in the file tells, as in most that are copied.</summary>
    private static bool? HasSequenceArea(SourceText source)
    {
        bool isNumbered = true;
        for (int number = 1; number <= source.LineCount; number++)
        {
            string line = Blanked(source.Line(number).TrimStart('\f')).ToUpperInvariant();
            string text = string.Concat(line.SkipWhile(c => char.IsWhiteSpace(c) || char.IsAsciiDigit(c)));
            if (IsFormatDirective(line))
            {
                return !line.Contains("FREE");
            }

            if (text.StartsWith("IDENTIFICATION ", StringComparison.Ordinal)
                || text.StartsWith("ID DIVISION", StringComparison.Ordinal))
            {
                return line.Length - text.Length > SequenceWidth;
            }

            isNumbered &= line.Take(SequenceWidth).All(char.IsAsciiDigit);
        }

        return isNumbered ? true : null;
    }

    private static bool IsRemark(string text) => text.AsSpan().TrimStart().StartsWith("*>");

    // COBOL 2002's >>SOURCE FORMAT IS FREE or FIXED.
    private static bool IsFormatDirective(string line) =>
        line.AsSpan().TrimStart() is ['>', '>', .. var rest]
        && rest.TrimStart().StartsWith("SOURCE", StringComparison.OrdinalIgnoreCase);

    private static int IndentOf(string line) => line.Length - line.AsSpan().TrimStart().Length;

    private static string Blanked(string line) => Cards.ExpandTabs(line).Replace('\f', ' ').Replace('\v', ' ');
}
