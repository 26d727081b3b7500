using Mpex.Shell.Commands;
using Mpex.Shell.Messages;

namespace Mpex.Shell.Help;

/// <summary>What to say about a word that is no command. The word lists are in sysfiles/help/hints.txt.</summary>
internal static class Hints
{
    public static string? For(string word)
    {
        foreach (string line in SystemText.ReadLines("help/hints.txt").Where(line => line is [not '#', ..]))
        {
            string[] parts = line.Split(':', 2, StringSplitOptions.TrimEntries);
            if (parts[0].Split(' ').Contains(word))
            {
                return parts[1] == "" ? $"{word} is an MPE/iX command or program that mpex does not have." : parts[1];
            }
        }

        int allowed = word.Length > 5 ? 2 : word.Length > 2 ? 1 : 0;
        string[] near = [.. CommandTable.Names()
            .Where(name => Math.Abs(name.Length - word.Length) <= allowed)
            .GroupBy(name => Distance(name, word))
            .Where(group => group.Key <= allowed && group.Key > 0)
            .MinBy(group => group.Key)?.Take(3) ?? []];
        return near.Length > 0 ? $"Did you mean {string.Join(" or ", near)}?" : null;
    }

    /// <summary>How many characters must be added, dropped, changed or swapped with a neighbour.</summary>
    private static int Distance(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(
                        Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1,
                        cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
