namespace Mpex.Testing;

/// <summary>A page of docs/ whose end, after a "Generated" comment, is made from the code.</summary>
public static class GeneratedPage
{
    private const string Marker = "<!-- Generated";

    /// <summary>Fails if the page is out of date. With MPEX_UPDATE_DOCS set, rewrites it instead.</summary>
    public static void Check(string name, IEnumerable<string> generated)
    {
        string path = Repository.PathOf("docs", name);
        string[] page = File.ReadAllLines(path);
        int marker = Array.FindIndex(page, line => line.StartsWith(Marker, StringComparison.Ordinal));
        string[] expected = [.. page[..(marker + 1)], .. generated];
        if (Environment.GetEnvironmentVariable("MPEX_UPDATE_DOCS") is not null)
        {
            File.WriteAllText(path, string.Join('\n', expected) + "\n");
        }
        else if (!page.SequenceEqual(expected))
        {
            int line = page.AsSpan().CommonPrefixLength(expected) + 1;
            throw new InvalidOperationException($"docs/{name} is out of date at line {line}. Set MPEX_UPDATE_DOCS=1.");
        }
    }

    /// <summary>A row of a Markdown table.</summary>
    public static string Row(params string[] cells) =>
        $"| {string.Join(" | ", cells.Select(cell => cell.Replace("|", "\\|")))} |";
}
