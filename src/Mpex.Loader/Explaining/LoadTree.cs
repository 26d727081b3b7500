namespace Mpex.Loader;

/// <summary>A line of the library graph drawn as a tree.</summary>
/// <param name="Branches">The lines that lead to the file, such as "|   `-- ".</param>
/// <param name="IsRepeat">
/// The file is drawn elsewhere too, where it was first met; here a diamond or a cycle closes.
/// </param>
public sealed record LoadTreeRow(string Branches, LoadNode File, bool IsRepeat);

/// <summary>Draws the library graph.</summary>
public static class LoadTree
{
    private const int DeepestIndent = 20;

    /// <summary>Without the repeats, the rows are in search order.</summary>
    public static IEnumerable<LoadTreeRow> Rows(LoadPlan plan)
    {
        yield return new LoadTreeRow("", plan.Files[0], IsRepeat: false);
        var drawn = new HashSet<LoadNode>();
        var pending = new Stack<(LoadNode File, string Indent, bool IsLast)>();
        Push([.. plan.Files.Skip(1).Where(file => file.Parent is null)], "");
        while (pending.TryPop(out var next))
        {
            bool isFirst = drawn.Add(next.File);
            yield return new LoadTreeRow(next.Indent + (next.IsLast ? "`-- " : "|-- "), next.File, !isFirst);
            if (isFirst)
            {
                string deeper = next.Indent.Length >= 4 * DeepestIndent ? "" : next.IsLast ? "    " : "|   ";
                Push(next.File.Dependents, next.Indent + deeper);
            }
        }

        void Push(IReadOnlyList<LoadNode> files, string indent)
        {
            for (int index = files.Count - 1; index >= 0; index--)
            {
                pending.Push((files[index], indent, index == files.Count - 1));
            }
        }
    }
}
