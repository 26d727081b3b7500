using Mpex.Files;

namespace Mpex.Host.Verify;

/// <summary>The table that mpex verify prints, a row at a time. Long cells wrap.</summary>
internal sealed class ResultTable(TextWriter output)
{
    private static ReadOnlySpan<int> Widths => [6, 28, 20, 28, 28];

    public void WriteHeading() => WriteRow(["RESULT"], ["RULE"], ["MANUAL SECTION"], ["EXPECTED"], ["OBSERVED"]);

    public void Write(Scenario scenario, Outcome outcome) => WriteRow(
        [outcome.Passed ? "ok" : "FAILED"],
        [scenario.Name],
        [scenario.Manual],
        scenario.Starts.SelectMany(start => start.Expected.Concat(start.Forbidden.Select(line => $"never: {line}"))),
        outcome.Observed);

    private static IEnumerable<string> Wrap(string text, int width)
    {
        for (text = TerminalText.Printable(text); text.Length > width;)
        {
            int blank = text.LastIndexOf(' ', width);
            int end = blank > 0 ? blank : width;
            yield return text[..end];
            text = text[end..].TrimStart();
        }

        yield return text;
    }

    private void WriteRow(params IEnumerable<string>[] cells)
    {
        var columns = cells
            .Select((cell, column) => cell.SelectMany(text => Wrap(text, Widths[column])).ToList())
            .ToList();
        for (int line = 0; line < columns.Max(column => column.Count); line++)
        {
            var texts = columns.Select(column => column.ElementAtOrDefault(line) ?? "");
            var parts = texts.Select((text, column) => text.PadRight(Widths[column]));
            output.WriteLine(string.Join("  ", parts).TrimEnd());
        }

        output.WriteLine(string.Join("  ", Widths.ToArray().Select(width => new string('-', width))));
    }
}
