using System.Text;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.C.Preprocessing;

/// <summary>A source file with its trigraphs replaced and its continued lines joined.</summary>
internal sealed class SplicedText
{
    private const string Trigraphs = "=(/)'<!>-";
    private const string TrigraphMeanings = "#[\\]^{|}~";

    private readonly SourceText source;
    private readonly List<int> lineStarts = [];

    public SplicedText(SourceText source)
    {
        this.source = source;
        var text = new StringBuilder();
        for (int number = 1; number <= source.LineCount; number++)
        {
            lineStarts.Add(text.Length);

            // Fixed-length records are padded with blanks, so a backslash need not be the last character.
            var line = ReplaceTrigraphs(source.Line(number)).AsSpan().TrimEnd(" \t\r");
            if (line.EndsWith('\\'))
            {
                text.Append(line[..^1]);
            }
            else
            {
                text.Append(line).Append('\n');
            }
        }

        Text = text.ToString();
    }

    public string Text { get; }

    public SourcePosition Locate(int offset)
    {
        int low = 0;
        int high = lineStarts.Count - 1;
        while (low < high)
        {
            int middle = (low + high + 1) / 2;
            (low, high) = lineStarts[middle] <= offset ? (middle, high) : (low, middle - 1);
        }

        return new SourcePosition(source, low + 1, high < 0 ? 1 : offset - lineStarts[low] + 1);
    }

    private static string ReplaceTrigraphs(string line)
    {
        if (!line.Contains("??", StringComparison.Ordinal))
        {
            return line;
        }

        for (int i = 0; i < Trigraphs.Length; i++)
        {
            line = line.Replace($"??{Trigraphs[i]}", TrigraphMeanings[i..(i + 1)], StringComparison.Ordinal);
        }

        return line;
    }
}
