using Mpex.Kernel.Sessions.Variables;
using Mpex.Shell.History;
using Mpex.Shell.Messages;

namespace Mpex.Shell.Interpreter.Expressions;

/// <summary>Functions on strings. Positions count from 1.</summary>
internal static class StringFunctions
{
    public static Function[] All() =>
    [
        new("LEN(string)", "The number of characters.", call => call.String(0).Length),
        new("UPS(string)", "The string in upper case.", call => call.String(0).ToUpperInvariant()),
        new("DWNS(string)", "The string in lower case.", call => call.String(0).ToLowerInvariant()),
        new("CHR(n)", "The character with this code.", call => ((char)(call.Integer(0) & 0xFF)).ToString()),
        new("ORD(string)", "The code of the first character.", call => (int)call.String(0).FirstOrDefault()),
        new("ALPHA(string)", "Whether it is all letters.", call => IsAll(call, char.IsAsciiLetter)),
        new("NUMERIC(string)", "Whether it is all digits.", call => IsAll(call, char.IsAsciiDigit)),
        new(
            "ALPHANUM(string)",
            "Whether it is all letters and digits.",
            call => IsAll(call, char.IsAsciiLetterOrDigit)),
        new("LFT(string,n)", "The first n characters.", call => Take(call.String(0), 0, call.Length(1))),
        new("RHT(string,n)", "The last n characters; for a negative n, those from position -n on.", Right),
        new("STR(string,start,n)", "n characters from start; for a negative n, those up to position -n.", Middle),
        new("LTRIM(string[,part])", "Drops leading blanks, or repeats of part.", call => Trim(call, atStart: true)),
        new("RTRIM(string[,part])", "Drops trailing blanks, or repeats of part.", call => Trim(call, atStart: false)),
        new("RPT(string,n)", "The string n times; reversed if n is negative.", Repeat),
        new("POS(find,string[,nth])", "Where find occurs, or 0. A negative nth counts from the right.", Position),
        new(
            "REPL(string,old,new[,count][,start])",
            "Replaces all, the first count or the last -count matches.",
            Replace),
        new("PMATCH(pattern,string[,start])", "Whether the string matches a pattern of @, ?, # and [a-z].", Matches),
        new("EDIT(string,edits[,start])", "The string after the edits of REDO.", Edit),
    ];

    /// <summary>The nth of the items, counting from 1 or from -1 at the end; null if there are too few.</summary>
    public static int? Nth(IReadOnlyList<int> items, int nth) =>
        nth == 0 || Math.Abs((long)nth) > items.Count ? null : items[nth > 0 ? nth - 1 : items.Count + nth];

    private static bool IsAll(Call call, Func<char, bool> test) =>
        call.String(0) is { Length: > 0 } text && text.All(test);

    private static string Take(string text, long start, long length)
    {
        start = Math.Clamp(start, 0, text.Length);
        return text.Substring((int)start, (int)Math.Clamp(length, 0, text.Length - start));
    }

    private static CiValue Right(Call call)
    {
        string text = call.String(0);
        long count = call.Integer(1);
        return Take(text, count < 0 ? -count - 1 : text.Length - count, text.Length);
    }

    private static CiValue Middle(Call call)
    {
        string text = call.String(0);
        int start = call.Start(1, text);
        long count = call.Integer(2);
        return Take(text, start, count < 0 ? -count - start : count);
    }

    private static CiValue Trim(Call call, bool atStart)
    {
        var text = call.String(0).AsSpan();
        string part = call.String(1, " ");
        while (part.Length > 0 && (atStart ? text.StartsWith(part) : text.EndsWith(part)))
        {
            text = atStart ? text[part.Length..] : text[..^part.Length];
        }

        return text.ToString();
    }

    private static CiValue Repeat(Call call)
    {
        string text = call.String(0);
        long count = text.Length == 0 ? 0 : call.Integer(1);
        if (Math.Abs(count) * text.Length > CiValue.LongestString)
        {
            throw call.Site.Error(CiMessage.StringTooLong);
        }

        return string.Concat(Enumerable.Repeat(count < 0 ? string.Concat(text.Reverse()) : text, (int)Math.Abs(count)));
    }

    private static List<int> Occurrences(string text, string part, int start, int step)
    {
        var found = new List<int>();
        while (part.Length > 0 && text.IndexOf(part, start, StringComparison.Ordinal) is >= 0 and var at)
        {
            found.Add(at);
            start = at + step;
        }

        return found;
    }

    private static CiValue Position(Call call)
    {
        string part = call.String(0);
        return (Nth(Occurrences(call.String(1), part, 0, step: 1), call.Integer(2, 1)) ?? -1) + 1;
    }

    private static CiValue Replace(Call call)
    {
        var (text, old, replacement) = (call.String(0), call.String(1), call.String(2));
        int count = Math.Max(call.Integer(3, 0), -int.MaxValue);
        var found = Occurrences(text, old, call.Start(4, text), old.Length);
        var chosen = count == 0 ? found : count > 0 ? found.Take(count) : found.TakeLast(-count);
        foreach (int at in chosen.Reverse())
        {
            text = text.Remove(at, old.Length).Insert(at, replacement);
        }

        return text;
    }

    private static CiValue Matches(Call call)
    {
        var (pattern, text) = (call.String(0), call.String(1));
        return Mpex.Files.Wildcard.Matches(pattern, text[call.Start(2, text)..]);
    }

    private static CiValue Edit(Call call)
    {
        var (text, edits) = (call.String(0), call.String(1));
        return LineEdits.Apply(text, new string(' ', call.Start(2, text)) + edits);
    }
}
