using System.Text.RegularExpressions;
using Mpex.Shell.LinkEditor;
using Mpex.Shell.LinkEditor.Declarations;
using Mpex.Shell.LinkEditor.Syntax;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Tests.LinkEditor;

/// <summary>
/// Builds docs/conformance.md from the tests themselves, so a row cannot name a test that does not exist.
/// </summary>
public partial class ConformanceTests
{
    private static readonly Dictionary<string, int[]> UnitTests = new()
    {
        ["CommandLengthTests"] = [10],
        ["DamagedFileTests"] =
            [1137, 1138, 1139, 1140, 1141, 1145, 1208, 3013, 3028, 3029, 3030, 3031, 3032, 3033, 3034, 3100, 3102],
        ["FixupTests"] = [3019, 3020, 3027, 3040, 3041, 3042, 3043, 3044, 3045, 3048],
        ["LayoutTests"] = [2005],
        ["LibraryBuilderTests"] = [1142, 1209],
        ["MalformedModuleTests"] = [1001, 1511, 3008, 3009, 3010, 3014, 3015, 3022, 3024, 3039, 3047, 3049],
        ["SharedDataTests"] = [3046, 3060],
        ["StubTests"] = [1510, 3012, 3021],
        ["SymbolTests"] = [1509],
    };

    private static readonly Dictionary<string, int[]> Gaps = new()
    {
        ["never issued: every change writes the whole header anew"] = [1154],
        ["never issued: the catalog is part of the product"] = [1144],
        ["never issued: the message of the damaged part is given"] = [1146, 3101, 3103],
        ["never issued: files are read and written whole, and fail with 1002, 1003, 1137 or 2004"] =
            [2001, 2002, 2003, 2100, 2102],
        ["never issued: the linker supplies and orders the standard subspaces"] = [3003, 3004, 3005, 3006],
        ["never issued: reading the module fails first, with 1138, 1139, 1141 or 3043"] = [3001, 3002, 3035],
        ["never issued: it concerns the old five-word fixups, which get 1208"] = [3016, 3017, 3018, 3036, 3037, 3038],
        ["never issued: such an expression gets 3041"] = [1512],
        ["never issued: the host's memory is not metered"] = [3104],
    };

    private readonly List<(string Test, string Line)> caseLines = [.. ReadCases()];

    [Fact]
    public void ThePageNamesATestOrAGapForEverything() => GeneratedPage.Check(
        "conformance.md",
        [
            "",
            "| Command | Parameters | Test |",
            "| --- | --- | --- |",
            .. EditorCommands.All.SelectMany(CommandRows),
            "",
            "| Message | Text | Test or gap |",
            "| --- | --- | --- |",
            .. MessageRows(),
        ]);

    [Fact]
    public void ATestClassMentionsTheMessagesThatItIsNamedFor() => Assert.All(UnitTests, claim =>
    {
        string[] files = Directory.GetFiles(Repository.PathOf("tests"), $"{claim.Key}.cs", SearchOption.AllDirectories);
        string text = string.Concat(files.Select(File.ReadAllText));
        Assert.All(claim.Value, number => Assert.Contains($"{number}", text));
    });

    [Fact]
    public void TheCatalogExplainsEveryMessageOfTheCommands() =>
        Assert.All(Enum.GetValues<EditorMessage>(), message =>
        {
            var entry = EditorCatalog.Find((int)message);
            Assert.True(entry is { Label: "parserr" } or { Cause: not "", Action: not "" }, $"{message}");
        });

    private IEnumerable<string> CommandRows(EditorCommand command)
    {
        var uses = caseLines
            .Select(each => (each.Test, Arguments: Parse(command, each.Line)))
            .Where(use => use.Arguments is not null)
            .ToList();
        var names = command.Parameters.Where(each => each.Shape != ValueShape.Text).Select(each => each.Name);
        return
            from name in names.DefaultIfEmpty("")
            group name by uses.Find(use => name == "" || use.Arguments.Has(name)).Test into tested
            select GeneratedPage.Row(command.Name, string.Join(", ", tested), tested.Key ?? "gap: no test");
    }

    private IEnumerable<string> MessageRows()
    {
        var tests = caseLines
            .Where(each => each.Line[0] is not ('>' or '!'))
            .SelectMany(each => ExpectedMessages(each.Line), (each, number) => (Number: number, each.Test))
            .Concat(UnitTests.SelectMany(each => each.Value, (each, number) => (Number: number, Test: each.Key)))
            .ToLookup(each => each.Number, each => each.Test);
        foreach (var entry in EditorCatalog.All)
        {
            string gap = Gaps.FirstOrDefault(each => each.Value.Contains(entry.Number)).Key ?? "no test";
            string text = entry.Template[..entry.Template.LastIndexOf(" (", StringComparison.Ordinal)];
            string test = tests[entry.Number].FirstOrDefault($"gap: {gap}");
            yield return GeneratedPage.Row($"{entry.Number:00}", $"`{text}`", test);
        }
    }

    private static IEnumerable<int> ExpectedMessages(string line) =>
        ExpectedMessage().Matches(line).Select(match => int.Parse(match.Groups[1].Value));

    private static Arguments? Parse(EditorCommand command, string caseLine)
    {
        var typed = TypedCommand().Match(caseLine);
        try
        {
            return typed.Success && EditorCommands.Find(typed.Groups["name"].Value) == command
                ? command.Parse(typed.Groups["rest"].Value, 0)
                : null;
        }
        catch (SyntaxException)
        {
            return null;
        }
    }

    // Cases that are meant to succeed come first: a parameter is better shown working than refused.
    private static IEnumerable<(string Test, string Line)> ReadCases() =>
        from path in Directory.GetFiles(Repository.PathOf("tests", "Mpex.Host.Tests", "Cases", "linkedit"))
            .Order(StringComparer.Ordinal)
        from text in ("\n" + File.ReadAllText(path)).Split("\n== ").Skip(1)
        let lines = text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
        orderby lines.Contains("@fails")
        from line in lines.Skip(1)
        select ($"\"{lines[0]}\"", line);

    [GeneratedRegex("""^> (LINKEDIT "(?<name>\w+)(?<rest>.*)"|(?<name>\w+)(?<rest>.*))$""")]
    private static partial Regex TypedCommand();

    [GeneratedRegex(@"^(?!MESSAGE).*\((?:LINKERR|LINKWARN|parserr) (\d+)\)")]
    private static partial Regex ExpectedMessage();
}
