using Mpex.Kernel.Sessions.Variables;

namespace Mpex.Shell.Interpreter.Expressions;

/// <summary>
/// Functions that split a string into words. Where the blank is a delimiter, a run of blanks counts once and
/// merges with a delimiter beside it. Two other delimiters in a row have an empty word between them.
/// </summary>
internal static class WordFunctions
{
    private const string UsualDelimiters = " ,;\t=()[]\"'";

    public static Function[] All() =>
    [
        new(
            "WORD(string[,delimiters][,nth][,name][,start])",
            "The nth word, from the right if negative. The variable gets the position that ends it.",
            call => Select(call, (text, word) => word is null ? "" : text[word.Start..word.End])),
        new(
            "XWORD(string[,delimiters][,nth][,name][,start])",
            "The string without that word and its delimiter.",
            call => Select(call, Without)),
        new("WORDCNT(string[,delimiters][,start])", "The number of words.", Count),
        new("DELIMPOS(string[,delimiters][,nth][,start])", "Where the nth delimiter is, or 0.", DelimiterPosition),
    ];

    private static CiValue Count(Call call)
    {
        string text = call.String(0);
        return Split(text, call.String(1, UsualDelimiters), call.Start(2, text)).Count;
    }

    private static CiValue DelimiterPosition(Call call)
    {
        var (text, delimiters, nth) = (call.String(0), call.String(1, UsualDelimiters), call.Integer(2, 1));
        int start = call.Start(3, text);
        int[] positions = [.. Enumerable.Range(start, text.Length - start).Where(at => delimiters.Contains(text[at]))];
        return (StringFunctions.Nth(positions, nth) ?? -1) + 1;
    }

    private static CiValue Select(Call call, Func<string, Word?, string> result)
    {
        var (text, delimiters, nth) = (call.String(0), call.String(1, UsualDelimiters), call.Integer(2, 1));
        int start = call.Start(4, text);
        var words = nth < 0 && call.Has(4)
            ? Split(text[..Math.Min(start + 1, text.Length)], delimiters, 0)
            : Split(text, delimiters, start);
        var word = words.ElementAtOrDefault(nth < 0 ? words.Count + nth : nth - 1);
        if (call.Has(3))
        {
            call.Assign(3, word is null ? 0 : nth < 0 ? word.Start : word.Delimiter + 1);
        }

        return result(text, word);
    }

    private static string Without(string text, Word? word) =>
        word is null ? text
        : word.Delimiter < text.Length ? text.Remove(word.Start, word.Next - word.Start)
        : text[..word.PreviousEnd];

    private static List<Word> Split(string text, string delimiters, int start)
    {
        var words = new List<Word>();
        int previousEnd = start;
        for (start = SkipBlanks(start); start < text.Length; start = words[^1].Next)
        {
            int length = text.AsSpan(start).IndexOfAny(delimiters);
            int end = length < 0 ? text.Length : start + length;
            int after = SkipBlanks(end);
            bool hasMark = after < text.Length && delimiters.Contains(text[after]);
            words.Add(
                new Word(previousEnd, start, end, hasMark ? after : end, hasMark ? SkipBlanks(after + 1) : after));
            previousEnd = end;
        }

        return words;

        int SkipBlanks(int at) => delimiters.Contains(' ') ? text.Length - text.AsSpan(at).TrimStart(' ').Length : at;
    }

    private sealed record Word(int PreviousEnd, int Start, int End, int Delimiter, int Next);
}
