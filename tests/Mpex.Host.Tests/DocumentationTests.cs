using System.Text.RegularExpressions;
using Mpex.Host.Tests.Transcripts;
using Mpex.Host.Verify;

namespace Mpex.Host.Tests;

public class DocumentationTests
{
    private static readonly string[] Pages =
    [
        Repository.PathOf("README.md"),
        .. Directory.GetFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories),
    ];

    [Theory]
    [InlineData("README.md")]
    [InlineData("docs/tutorial.md")]
    public void ThePagesSessionRunsAsPrinted(string page)
    {
        var scenario = new Scenario(page);
        var start = scenario.Starts[0];
        var blocks = Regex.Matches(File.ReadAllText(Repository.PathOf(page)), "(?s)```console\n(.*?)```");
        foreach (string line in blocks.SelectMany(block => block.Groups[1].Value.Split('\n')).Where(line => line != ""))
        {
            var prompt = Regex.Match(line, "^(:|LinkEd> |nmdebug> )");
            (prompt.Success ? start.Typed : start.Expected).Add(line[prompt.Length..]);
        }

        Assert.NotEmpty(start.Expected);
        scenario.AssertHolds();
    }

    [Fact]
    public void EveryLinkLeadsToAFile()
    {
        var broken =
            from page in Pages
            from link in Regex.Matches(File.ReadAllText(page), @"\]\(([\w./-]+)[#)]")
            let target = Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value)
            where !Path.Exists(target)
            select $"{page}: {link.Groups[1].Value}";

        Assert.Empty(broken);
    }
}
