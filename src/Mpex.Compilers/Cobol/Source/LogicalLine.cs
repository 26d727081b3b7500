using System.Text;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.Cobol.Source;

/// <summary>
/// The program text of a line and of its continuation lines, with the place that each piece came from.
/// </summary>
internal sealed class LogicalLine(char indicator)
{
    private readonly List<int> starts = [];
    private readonly List<SourcePosition> positions = [];
    private char openQuote;

    public char Indicator { get; } = indicator;

    public StringBuilder Text { get; } = new();

    public void Append(string piece, SourcePosition position)
    {
        int length = piece.Length;
        for (int i = 0; i < length; i++)
        {
            if (openQuote == 0 && piece.AsSpan(i).StartsWith("*>"))
            {
                length = i;
            }
            else if (openQuote == 0 ? piece[i] is '"' or '\'' : piece[i] == openQuote)
            {
                openQuote = openQuote == 0 ? piece[i] : default;
            }
        }

        starts.Add(Text.Length);
        positions.Add(position);
        Text.Append(piece, 0, length);
    }

    /// <summary>A literal goes on after the new line's quote. Anything else goes on at its first character.</summary>
    public void Continue(string piece, SourcePosition position)
    {
        while (openQuote == 0 && Text.Length > starts[^1] + 1 && Text[^1] == ' ')
        {
            Text.Length--;
        }

        int skipped = piece.Length - piece.TrimStart().Length;
        if (piece[skipped] is '"' or '\'' && (openQuote != 0 || (Text.Length > 0 && Text[^1] == piece[skipped])))
        {
            skipped++;
        }

        Append(piece[skipped..], position with { Column = position.Column + skipped });
    }

    public SourcePosition PositionAt(int offset)
    {
        int found = starts.BinarySearch(offset);
        int piece = found >= 0 ? found : ~found - 1;
        return positions[piece] with { Column = positions[piece].Column + offset - starts[piece] };
    }
}
