namespace Mpex.Host.Verify;

/// <summary>How a start of mpex compares with what a scenario expects of it.</summary>
/// <param name="Observed">The lines that met an expectation, then what went wrong.</param>
/// <param name="Output">All that the last start printed.</param>
internal sealed record Outcome(bool Passed, IReadOnlyList<string> Observed, string Output)
{
    /// <summary>What the CI says when an exception of ours reaches it.</summary>
    private const string InternalFault = "...(CIERR 8004)";

    private const string Anything = "...";

    public static Outcome Judge(Start start, int status, string output)
    {
        string[] lines = [.. output.Split('\n').Select(Squeeze).Where(line => line.Length > 0)];
        List<string> observed = [];
        int next = 0;
        foreach (string expected in start.Expected)
        {
            int found = Array.FindIndex(lines, next, line => Matches(expected, line));
            if (found < 0)
            {
                return Mismatch([$"MISSING: {expected}", .. lines[next..].Take(4)]);
            }

            observed.Add(lines[found]);
            next = found + 1;
        }

        var forbidden = start.Forbidden.Append(InternalFault);
        if (Array.Find(lines, line => forbidden.Any(pattern => Matches(pattern, line))) is { } unwanted)
        {
            return Mismatch([$"UNWANTED: {unwanted}"]);
        }

        return status == start.Status
            ? new Outcome(true, observed, output)
            : Mismatch([$"EXIT STATUS {status}, NOT {start.Status}", .. lines.TakeLast(4)]);

        Outcome Mismatch(string[] what) => new(false, [.. observed, .. what], output);
    }

    /// <summary>Runs of blanks count as one, and "..." matches anything.</summary>
    private static bool Matches(string pattern, string line)
    {
        string[] parts = Squeeze(pattern).Split(Anything);
        if (parts.Length == 1 || !line.StartsWith(parts[0], StringComparison.Ordinal))
        {
            return line == parts[0];
        }

        int at = parts[0].Length;
        foreach (string part in parts[1..^1])
        {
            int found = line.IndexOf(part, at, StringComparison.Ordinal);
            if (found < 0)
            {
                return false;
            }

            at = found + part.Length;
        }

        return line[at..].EndsWith(parts[^1], StringComparison.Ordinal);
    }

    private static string Squeeze(string text) =>
        string.Join(' ', text.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries));
}
