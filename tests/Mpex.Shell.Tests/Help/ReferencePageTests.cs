using System.Text;
using Mpex.Shell.Commands;
using Mpex.Shell.Help;
using Mpex.Shell.Interpreter.Expressions;

namespace Mpex.Shell.Tests.Help;

/// <summary>docs/commands.md comes from the declarations. With MPEX_UPDATE_DOCS=1 the test writes it anew.</summary>
public class ReferencePageTests
{
    [Fact]
    public void ThePageMatchesTheDeclarations()
    {
        string path = Repository.PathOf("docs", "commands.md");
        if (Environment.GetEnvironmentVariable("MPEX_UPDATE_DOCS") == "1")
        {
            File.WriteAllText(path, Page());
        }

        Assert.True(
            Page() == File.ReadAllText(path), "docs/commands.md is stale. Run this test with MPEX_UPDATE_DOCS=1.");
    }

    private static string Page()
    {
        var page = new StringBuilder("""
            # Commands

            Every built-in command of the CI, as `HELP` shows it. [ci.md](ci.md) explains the language around them.
            A positional parameter can also be given by the keyword in its row, as in `COPY FROM=A;TO=B`.

            <!-- Generated from the declarations: MPEX_UPDATE_DOCS=1 dotnet test tests/Mpex.Shell.Tests -->

            | Family | Commands |
            | --- | --- |

            """);
        foreach (var family in CommandTable.Families())
        {
            var links = family.Entries.Select(entry => $"[{entry.Name}](#{entry.Name.ToLowerInvariant()})");
            page.Append($"| {family.Title} | {string.Join(' ', links)} |\n");
        }

        foreach (var family in CommandTable.Families())
        {
            page.Append($"\n## {family.Title}\n");
            Array.ForEach(family.Entries, entry => Describe(entry.Declare(), page));
        }

        page.Append("\n## Functions\n\n| Function | Result |\n| --- | --- |\n");
        page.AppendJoin("", Function.All().Select(function => $"| `{function.Usage}` | {Escape(function.Help)} |\n"));
        return page.ToString();
    }

    private static void Describe(Command command, StringBuilder page)
    {
        page.Append($"\n### {command.Name}\n\n{Escape($"{command.Summary} {command.Details}".Trim())}\n\n```\n");
        new TextLayout(line => page.Append(line + "\n")).WriteWords($"{command.Name} ", command.UsageParts());
        page.AppendJoin("", command.Examples.Select((example, index) => $"{(index == 0 ? "\n" : "")}:{example}\n"));
        page.Append(command.Parameters.Count > 0 ? "```\n\n| Parameter | Meaning |\n| --- | --- |\n" : "```\n");
        foreach (var parameter in command.Parameters)
        {
            string form = parameter.Shape == Shell.Syntax.ValueShape.Text ? parameter.Value
                : parameter.Value.Length > 0 ? $"{parameter.Name}={parameter.Value}"
                : parameter.Name;
            page.Append($"| `{form.Replace("|", "\\|")}` | {Escape(parameter.Help)} |\n");
        }
    }

    private static string Escape(string text) =>
        string.Concat(text.Select(c => "|*<$".Contains(c) ? $"\\{c}" : $"{c}"));
}
