namespace Mpex.Tui.Editing;

/// <summary>Tells which line of an edited text was which line before, in one pass over both.</summary>
internal static class LineMatching
{
    /// <summary>
    /// For each new line the index of its old one, or null if it was added. The indices rise. Two lines that differ are
    /// a pair, one edited into the other, if neither comes again on the other side.
    /// </summary>
    public static int?[] Match(IReadOnlyList<string> before, IReadOnlyList<string> after)
    {
        var matches = new int?[after.Count];
        var (oldEnd, newEnd) = (before.Count, after.Count);
        while (oldEnd > 0 && newEnd > 0 && before[oldEnd - 1] == after[newEnd - 1])
        {
            matches[--newEnd] = --oldEnd;
        }

        var (oldPlaces, newPlaces) = (new Places(before, oldEnd), new Places(after, newEnd));
        for (int oldIndex = 0, newIndex = 0; oldIndex < oldEnd && newIndex < newEnd;)
        {
            int? deleted = oldPlaces.Distance(after[newIndex], oldIndex);
            int? added = newPlaces.Distance(before[oldIndex], newIndex);
            if (deleted == 0 || (deleted is null && added is null))
            {
                matches[newIndex++] = oldIndex++;
            }
            else if (added is null || deleted < added)
            {
                oldIndex++;
            }
            else
            {
                newIndex++;
            }
        }

        return matches;
    }

    /// <summary>Where each text occurs among the first lines.</summary>
    private sealed class Places(IReadOnlyList<string> lines, int count)
    {
        private readonly Dictionary<string, Queue<int>> places = Enumerable.Range(0, count)
            .GroupBy(index => lines[index])
            .ToDictionary(group => group.Key, group => new Queue<int>(group));

        /// <summary>How far on the text comes next. The start must never move back.</summary>
        public int? Distance(string text, int start)
        {
            var indices = places.GetValueOrDefault(text);
            while (indices is { Count: > 0 } && indices.Peek() < start)
            {
                indices.Dequeue();
            }

            return indices is { Count: > 0 } ? indices.Peek() - start : null;
        }
    }
}
