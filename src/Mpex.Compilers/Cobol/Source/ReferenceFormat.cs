using System.Text;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.Cobol.Source;

// The columns of a source line.
//
// The standard has a sequence number in columns 1 to 6, an indicator in column 7 and program text up to column 72.
// A file that was kept without its sequence numbers starts with the indicator instead. The place of the first
// IDENTIFICATION DIVISION tells which it is. Whoever types tabs does not count columns, so such a line has no margin.
internal sealed class ReferenceFormat(SourceText main, Diagnostics diagnostics)
{
    private const int IndicatorColumn = 6;
    private const int RightMargin = 72;
    private const int CardWidth = 80;
    private const int TabWidth = 8;
    private const int EditorNumberWidth = 8;

    private readonly bool hasSequenceArea = HasSequenceArea(main);

    public IEnumerable<LogicalLine> Lines(SourceText source)
    {
        bool isNumbered = RawLines(source).All(EndsWithEditorNumber);
        LogicalLine? pending = null;
        for (int number = 1; number <= source.LineCount; number++)
        {
            string raw = source.Line(number);
            string line = ExpandTabs(isNumbered ? raw[..^EditorNumberWidth] : raw);
            bool hasMargin = hasSequenceArea && !raw.Contains('\t');
            var (indicator, start, text) = Divide(line, hasMargin);

            // Columns are counted in the line as it was typed, where a tab is one character.
            int indent = line.Length - line.TrimStart().Length - (raw.Length - raw.TrimStart().Length);
            var position = new SourcePosition(source, number, start + 1 - Math.Max(indent, 0));
            if (indicator is '*' or '/' || string.IsNullOrWhiteSpace(text))
            {
                continue;
            }

            if (!IsSound(indicator, line, hasMargin, position))
            {
                continue;
            }

            if (indicator == '-' && pending is not null)
            {
                pending.Continue(text, position);
                continue;
            }

            if (pending is not null)
            {
                yield return pending;
            }

            pending = new LogicalLine(indicator);
            pending.Append(text, position);
        }

        if (pending is not null)
        {
            yield return pending;
        }
    }

    private bool IsSound(char indicator, string line, bool hasMargin, SourcePosition position)
    {
        if (indicator is not (' ' or '-' or 'D' or '$'))
        {
            diagnostics.Error(
                position with { Column = IndicatorColumn + 1 },
                $"'{line[IndicatorColumn]}' cannot stand in column 7; program text starts in column 8");
            return false;
        }

        int length = line.TrimEnd().Length;
        bool isCut = length > CardWidth || (length is > RightMargin and < CardWidth && line[RightMargin - 1] != ' ');
        if (hasMargin && isCut && !line.Contains("*>"))
        {
            diagnostics.Warning(position with { Column = RightMargin + 1 }, "the text after column 72 is ignored");
        }

        return true;
    }

    private (char Indicator, int Start, string Text) Divide(string line, bool hasMargin)
    {
        string trimmed = line.TrimStart();
        if (trimmed is ['$', var letter, ..] && char.IsAsciiLetter(letter)
            && line.Length - trimmed.Length < IndicatorColumn)
        {
            return ('$', line.Length - trimmed.Length + 1, trimmed[1..]);
        }

        if (hasSequenceArea)
        {
            string card = line.PadRight(RightMargin);
            string text = card[(IndicatorColumn + 1)..(hasMargin ? RightMargin : card.Length)];
            return (char.ToUpperInvariant(card[IndicatorColumn]), IndicatorColumn + 1, text);
        }

        string shifted = line.PadRight(RightMargin - IndicatorColumn);
        return shifted[0] is '*' or '/' or '-' or ' ' ? (shifted[0], 1, shifted[1..]) : (' ', 0, shifted);
    }

    private static bool HasSequenceArea(SourceText source)
    {
        foreach (string line in RawLines(source).Select(each => ExpandTabs(each).ToUpperInvariant()))
        {
            string text = line.TrimStart(" 0123456789".ToCharArray());
            if (text.StartsWith("IDENTIFICATION ", StringComparison.Ordinal)
                || text.StartsWith("ID DIVISION", StringComparison.Ordinal))
            {
                return line.Length - text.Length > IndicatorColumn;
            }
        }

        return true;
    }

    private static IEnumerable<string> RawLines(SourceText source) =>
        Enumerable.Range(1, source.LineCount).Select(source.Line);

    private static bool EndsWithEditorNumber(string line) =>
        line.Length >= EditorNumberWidth && line[^EditorNumberWidth..].All(char.IsAsciiDigit);

    private static string ExpandTabs(string line)
    {
        var expanded = new StringBuilder();
        foreach (char c in line)
        {
            expanded.Append(
                char.IsWhiteSpace(c) && c <= ' ' ? ' ' : c,
                c == '\t' ? TabWidth - (expanded.Length % TabWidth) : 1);
        }

        return expanded.ToString();
    }
}
