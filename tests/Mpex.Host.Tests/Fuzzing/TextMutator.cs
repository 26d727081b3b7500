using System.Text.RegularExpressions;

namespace Mpex.Host.Tests.Fuzzing;

/// <summary>
/// Changes text a token or a line at a time, mostly like for like, so that much of it gets past the parser.
/// </summary>
internal sealed partial class TextMutator(IEnumerable<string> samples)
{
    private static readonly string[] Numbers =
    [
        "0", "1", "-1", "2", "3", "7", "8", "31", "32", "33", "64", "127", "255", "256", "8192", "32767", "32768",
        "-32768",
        "65536", "1000000", "268435456", "1073741824", "2147483647", "2147483648", "-2147483648", "4294967295",
        "4294967296", "9223372036854775807", "99999999999999999999", "0.0", "1E308", "1.5", "1E-400",
    ];

    private static readonly string[] Oddities =
        ["\e[2J", "\u009B", "\0", "\t", "é", "\U0001F600", "\"", "'", "\\", "&\n", "!", "@", "\n", new('A', 300),
            "\"\"", "()"];

    private readonly string[] lines = [.. samples.SelectMany(sample => sample.Split('\n'))];
    private readonly string[] vocabulary = [.. samples.SelectMany(Tokens).Distinct()];

    public string Mutate(string text, Random random)
    {
        for (int left = random.Pick([1, 1, 1, 2, 3]); left > 0; left--)
        {
            text = random.Next(4) == 0 ? MutateLines(text, random) : MutateTokens(text, random);
        }

        return text;
    }

    [GeneratedRegex(@"[A-Za-z_$][\w$]*|\d+|\s+|""[^""\n]*""|'[^'\n]*'|.")]
    private static partial Regex Token();

    private static IEnumerable<string> Tokens(string text) => Token().Matches(text).Select(match => match.Value);

    private static int KindOf(string token) => token[0] switch
    {
        '_' or '$' or (>= 'A' and <= 'Z') or (>= 'a' and <= 'z') => 0,
        >= '0' and <= '9' => 1,
        '"' or '\'' => 2,
        _ => 3,
    };

    private string MutateLines(string text, Random random)
    {
        List<string> own = [.. text.Split('\n')];
        int at = random.Next(own.Count);
        switch (random.Next(5))
        {
            case 0:
                own.RemoveAt(at);
                break;
            case 1:
                own.Insert(at, random.Pick(lines));
                break;
            case 2:
                own[at] = own[at][..random.Next(own[at].Length + 1)];
                break;
            default:
                own.Insert(at, random.Pick(own));
                break;
        }

        return string.Join('\n', own);
    }

    private string MutateTokens(string text, Random random)
    {
        List<string> tokens = [.. Tokens(text)];
        List<int> places = [.. Enumerable.Range(0, tokens.Count).Where(at => !string.IsNullOrWhiteSpace(tokens[at]))];
        if (places.Count == 0)
        {
            return random.Pick(lines);
        }

        int choice = random.Next(16);
        int at = random.Pick(
            choice < 3 && places.FindAll(each => KindOf(tokens[each]) == 1) is [_, ..] numbers ? numbers : places);
        string token = tokens[at];
        tokens[at] = choice switch
        {
            < 4 => random.Pick(Numbers),
            4 => tokens[random.Pick(places.FindAll(each => KindOf(tokens[each]) == KindOf(token)))],
            < 7 or > 11 => tokens[random.Pick(places.FindAll(each => IsAlike(each, at)))],
            7 => random.Pick(vocabulary),
            8 => string.Concat(tokens.Skip(random.Pick(places)).Take(random.Next(2, 8))),
            9 => "",
            10 => token.Insert(random.Next(token.Length + 1), random.Pick(Oddities)),
            _ => token + random.Pick(vocabulary),
        };
        return string.Concat(tokens);

        bool IsAlike(int one, int other) => KindOf(tokens[one]) == KindOf(tokens[other])
            && tokens.ElementAtOrDefault(one - 1) == tokens.ElementAtOrDefault(other - 1);
    }
}
