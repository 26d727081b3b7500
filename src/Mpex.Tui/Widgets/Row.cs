namespace Mpex.Tui.Widgets;

internal readonly record struct Piece(string Text, Tone Tone = Tone.Plain)
{
    public static implicit operator Piece(string text) => new(text);
}

/// <summary>A line of text in tones.</summary>
internal sealed class Row(params IReadOnlyList<Piece> pieces)
{
    public Row(string text, Tone tone)
        : this(new Piece(text, tone))
    {
    }

    public IReadOnlyList<Piece> Pieces => pieces;

    /// <summary>What choosing this row means to its page.</summary>
    public object? Subject { get; init; }

    public string Text => string.Concat(pieces.Select(piece => piece.Text));

    public static implicit operator Row(string text) => new(text, Tone.Plain);

    /// <summary>
    /// Breaks the row between words. Its further lines are indented as the first is, and by the hang.
    /// </summary>
    public IEnumerable<Row> Wrap(int width, int hang = 0)
    {
        string text = Text;
        int indent = Math.Min(text.Length - text.TrimStart(' ').Length + hang, width / 2);
        int start = 0;
        do
        {
            int margin = start == 0 ? 0 : indent;
            int end = start + LengthThatFits(text, start, margin, width);
            int blank = end < text.Length ? text.LastIndexOf(' ', end, end - start) : -1;
            end = blank > start + indent ? blank : end;
            yield return new Row([new string(' ', margin), .. Slice(start, end)]) { Subject = Subject };
            start = end < text.Length && text[end] == ' ' ? end + 1 : end;
        }
        while (start < text.Length);
    }

    /// <summary>At least one glyph, so that wrapping moves on.</summary>
    private static int LengthThatFits(string text, int start, int column, int width)
    {
        int length = 0;
        foreach (var glyph in Glyph.In(text, column, start))
        {
            column += glyph.Cells;
            if (column > width && length > 0)
            {
                break;
            }

            length += glyph.Length;
        }

        return length;
    }

    private IEnumerable<Piece> Slice(int start, int end)
    {
        foreach (var piece in pieces)
        {
            int length = piece.Text.Length;
            yield return piece with { Text = piece.Text[Math.Clamp(start, 0, length)..Math.Clamp(end, 0, length)] };
            (start, end) = (start - length, end - length);
        }
    }
}
