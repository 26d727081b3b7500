using System.Globalization;
using System.Text;

namespace Mpex.Compilers.Common;

// The lines of a source in fixed format.
//
// Program text ends at column 72, and columns 73 to 80 may identify the card. Text that strays past the margin looks
// much like such a field, so the whole file decides: it is identified if most of its lines end at the same column
// with letters and digits. That field is dropped here. Whatever else lies past the margin deserves a warning, but for
// the marks that editors put on the lines that were changed.
internal sealed class Cards
{
    public const int Margin = 72;

    private const int CardWidth = 80;
    private const int TabWidth = 8;

    private readonly SourceText source;

    /// <summary>The last column of the identification field, if the file has one.</summary>
    private readonly int? fieldEnd;

    public Cards(SourceText source)
    {
        this.source = source;
        int used = 0;
        int[] endings = new int[CardWidth + 1];
        for (int number = 1; number <= source.LineCount; number++)
        {
            string line = Typed(number).TrimEnd();
            used += line.Length > 0 ? 1 : 0;
            if (WidthOf(line) is int width and > Margin and <= CardWidth && EndsWithField(line, width))
            {
                endings[width]++;
            }
        }

        int most = endings.Max();
        fieldEnd = most > 1 && 2 * most > used ? Array.IndexOf(endings, most) : null;
    }

    /// <summary>The first columns of a text, with blanks added to fill them, and what lies beyond.</summary>
    public static (string Field, string Beyond) Cut(string text, int columns)
    {
        int end = 0;
        for (; end < text.Length && (columns > 0 || !TakesColumn(text[end])); end++)
        {
            columns -= TakesColumn(text[end]) ? 1 : 0;
        }

        return (text[..end].PadRight(end + columns), text[end..]);
    }

    public static string ExpandTabs(string line)
    {
        if (!line.Contains('\t'))
        {
            return line;
        }

        var expanded = new StringBuilder();
        int width = 0;
        foreach (char c in line)
        {
            int next = Advance(width, c);
            expanded.Append(c == '\t' ? ' ' : c, c == '\t' ? next - width : 1);
            width = next;
        }

        return expanded.ToString();
    }

    /// <summary>Whether what lies beyond a field is a mark such as 950102JB, which fills columns 73 to 80.</summary>
    public static bool IsChangeMark(string field, string beyond)
    {
        string mark = beyond.TrimEnd();
        bool standsApart = char.IsWhiteSpace(field[^1])
            || (!char.IsAsciiLetterOrDigit(field[^1]) && mark.Any(char.IsAsciiLetter));
        return standsApart
            && mark.Length == CardWidth - Margin
            && mark.All(char.IsAsciiLetterOrDigit)
            && 2 * mark.Count(char.IsAsciiDigit) >= mark.Length;
    }

    public static void WarnOfCut(Diagnostics diagnostics, SourcePosition position, string rest) =>
        diagnostics.Warning(
            position with { Column = position.Column + rest.Length - rest.TrimStart().Length },
            $"the text after column {Margin} is ignored");

    /// <summary>A line without its identification field.</summary>
    public string Line(int number)
    {
        string line = Typed(number).TrimEnd();
        if (fieldEnd is not { } end || !EndsWithField(line, end))
        {
            return Typed(number);
        }

        // A tool that counts bytes puts the field too far left in a line with accented letters.
        int width = WidthOf(line);
        bool isInPlace = width == end || width + SourceBytes.Encode(line).Length - line.Length == end;
        return isInPlace ? line[..^(end - Margin)] : Typed(number);
    }

    // A form feed starts a page, and takes no column.
    private string Typed(int number) => source.Line(number).TrimStart('\f');

    private static bool EndsWithField(string line, int end)
    {
        string field = line[Math.Max(line.Length - (end - Margin), 0)..];
        return field.Any(char.IsAsciiLetterOrDigit)
            && field.All(c => char.IsAsciiLetterOrDigit(c) || c is ' ' or '.' or '-' or '_');
    }

    private static int WidthOf(string line) => line.Aggregate(0, Advance);

    private static int Advance(int width, char c) =>
        c == '\t' ? (width + 1).RoundUp(TabWidth) : width + (TakesColumn(c) ? 1 : 0);

    // A character is one column, however many code units or separate accents spell it.
    private static bool TakesColumn(char c) =>
        char.IsAscii(c) || !(char.IsHighSurrogate(c) || char.GetUnicodeCategory(c) == UnicodeCategory.NonSpacingMark);
}
