namespace Mpex.Files;

/// <summary>MPE's patterns: @ is any run, ? one character, # one digit and [a-c] one of a set.</summary>
public static class Wildcard
{
    public static bool IsPattern(string text) => text.AsSpan().IndexOfAny("@?#[") >= 0;

    /// <summary>Compares with regard to letter case.</summary>
    public static bool Matches(string pattern, string name)
    {
        // Only the last @ ever needs to take more, so there is no exponential search.
        int at = 0;
        int position = 0;
        int afterRun = -1;
        int runEnd = 0;
        while (position < name.Length)
        {
            if (at < pattern.Length && pattern[at] == '@')
            {
                afterRun = ++at;
                runEnd = position;
            }
            else if (at < pattern.Length && MatchOne(pattern.AsSpan(at), name[position]) is > 0 and int used)
            {
                at += used;
                position++;
            }
            else if (afterRun >= 0)
            {
                at = afterRun;
                position = ++runEnd;
            }
            else
            {
                return false;
            }
        }

        return !pattern.AsSpan(at).ContainsAnyExcept('@');
    }

    /// <summary>The length of the pattern's first element if it accepts the character, else 0.</summary>
    private static int MatchOne(ReadOnlySpan<char> pattern, char c)
    {
        if (pattern[0] == '[' && pattern.IndexOf(']') is > 0 and int end)
        {
            return SetHolds(pattern[1..end], c) ? end + 1 : 0;
        }

        bool accepts = pattern[0] == '?' || (pattern[0] == '#' ? char.IsAsciiDigit(c) : pattern[0] == c);
        return accepts ? 1 : 0;
    }

    private static bool SetHolds(ReadOnlySpan<char> set, char c)
    {
        while (!set.IsEmpty)
        {
            int last = set.Length > 2 && set[1] == '-' ? 2 : 0;
            if (c >= set[0] && c <= set[last])
            {
                return true;
            }

            set = set[(last + 1)..];
        }

        return false;
    }
}
