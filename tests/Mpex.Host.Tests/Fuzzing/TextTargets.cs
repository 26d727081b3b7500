using System.Text;
using System.Text.RegularExpressions;
using Mpex.Files;
using Mpex.Host.Tests.Transcripts;
using Mpex.Host.Verify;

namespace Mpex.Host.Tests.Fuzzing;

/// <summary>What the end-to-end cases type, and the files that they bring, are the samples for all text.</summary>
internal static class Samples
{
    public static IEnumerable<Start> Starts() =>
        FilesIn(Transcript.Folder, "*.cases").SelectMany(Transcript.Read).Select(scenario => scenario.Starts[0]);

    public static IEnumerable<string> FilesIn(string folder, string pattern) =>
        Directory.GetFiles(folder, pattern, SearchOption.AllDirectories).Order(StringComparer.Ordinal);

    public static string NameOf(string hostName) => Path.GetFileNameWithoutExtension(hostName).ToUpperInvariant();

    public static string TextOf(List<byte> bytes) => bytes.Contains(0) ? null : Encoding.UTF8.GetString([.. bytes]);
}

/// <summary>An end-to-end case with slips in its typing, or in a job, command file or UDC that it brings.</summary>
internal sealed class ScriptTarget : Target
{
    private readonly List<Start> starts;
    private readonly TextMutator mutator;

    public ScriptTarget(Func<string, bool> isWanted)
    {
        starts =
            [.. Samples.Starts().Where(start => start.Typed.Count > 0 && isWanted(string.Join('\n', start.Typed)))];
        mutator = new TextMutator([.. starts.Select(start => string.Join('\n', start.Typed))]);
    }

    public override bool NeedsNewImage => true;

    public override Trial Next(Random random)
    {
        var start = random.Pick(starts);
        var files = start.Files.Where(file => MpeName.IsValid(Samples.NameOf(file.Key))).ToDictionary(
            file => Samples.NameOf(file.Key),
            file => Samples.TextOf(file.Value) is { } text && random.Next(6) == 0
                ? mutator.Mutate(text, random)
                : new TrialFile([.. file.Value]));

        // A slip is typed after the right line, so that what follows still finds what it needs.
        var typed =
            start.Typed.SelectMany(line => random.Next(3) == 0 ? [line, mutator.Mutate(line, random)] : new[] { line });
        return new Trial
        {
            Logon = start.Arguments.Contains("MANAGER.SYS") ? "MANAGER.SYS" : "MGR.DEMO",
            Files = files,
            Typed = mutator.Mutate(string.Join('\n', typed), random),
            MayNotEnd = true,
        };
    }
}

/// <summary>A program of one language with slips in it, compiled, linked and run.</summary>
internal sealed class SourceTarget : Target
{
    private const int LongestSample = 6000;

    private readonly string[] commands;
    private readonly List<string> samples;
    private readonly TextMutator mutator;

    public SourceTarget(string compiler, string pattern, params string[] commands)
    {
        this.commands = commands;
        var inCases =
            from start in Samples.Starts()
            from file in start.Files
            let compile = new Regex(
                $@"^{compiler}\w* (TEXT=)?{Regex.Escape(Samples.NameOf(file.Key))}\b", RegexOptions.IgnoreCase)
            where start.Typed.Exists(compile.IsMatch)
            select Samples.TextOf(file.Value);
        var inFiles = Samples.FilesIn(Repository.PathOf("tests", "Mpex.Host.Tests"), pattern).Select(File.ReadAllText);
        samples = [.. inCases.Concat(inFiles).Where(text => text is { Length: < LongestSample }).Distinct()];
        mutator = new TextMutator(samples);
    }

    public override Trial Next(Random random) => new()
    {
        Files = new() { ["SRC"] = mutator.Mutate(random.Pick(samples), random) },
        Commands = commands,
    };
}

/// <summary>The CI's functions and operators, on odd arguments.</summary>
internal sealed partial class FunctionTarget : Target
{
    private static readonly string[] Values =
    [
        "0", "1", "-1", "2", "5", "33", "256", "1025", "2147483647", "(-2147483647-1)", "TRUE", "", "''", "'a'",
        "'a b,c;d'",
        "'@'", "'[a-'", "'é\U0001F600'", "'$NULL'", "'XL.PUB.SYS'", "'/'", "'#S1'", "'EOF'", "'12'", "RPT('ab ',341)",
        "HPUSER",
    ];

    private static readonly string[] Operators =
        ["+", "-", "*", "/", "MOD", "^", "LSL", "LSR", "CSL", "CSR", "BAND", "<", "=", "AND"];

    private readonly string[] functions;

    public FunctionTarget()
    {
        string pages = File.ReadAllText(Repository.PathOf("docs", "commands.md")) + File.ReadAllText(
            Repository.PathOf("docs", "ci.md"));
        functions = [.. Call().Matches(pages).Select(match => match.Groups[1].Value).Distinct()];
        Assert.Contains("STR", functions);
    }

    public override Trial Next(Random random) =>
        new() { Commands = [.. Enumerable.Range(0, 50).Select(_ => $"CALC {Expression(random, depth: 0)}")] };

    [GeneratedRegex(@"\b([A-Z]{2,})\(")]
    private static partial Regex Call();

    private string Expression(Random random, int depth) => random.Next(depth == 0 ? 4 : 40) switch
    {
        0 => $"{Expression(random, depth + 1)} {random.Pick(Operators)} {Expression(random, depth + 1)}",
        < 4 => $"{random.Pick(functions)}({Arguments(random, depth + 1)})",
        _ => random.Pick(Values),
    };

    private string Arguments(Random random, int depth) =>
        string.Join(',',
            Enumerable.Range(0, 1 + random.Next(3) + (random.Next(4) / 3 * 2)).Select(_ => Expression(random, depth)));
}
