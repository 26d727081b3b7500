using Mpex.Shell.LinkEditor.Declarations;
using Mpex.Shell.LinkEditor.Syntax;

namespace Mpex.Shell.Tests.LinkEditor;

public class ReferencePageTests
{
    public static TheoryData<string> Examples =>
        [.. EditorCommands.All.SelectMany(command => command.Examples, (_, example) => example.Command)];

    [Fact]
    public void ThePageShowsTheDeclarations() => GeneratedPage.Check("link-editor.md", Reference());

    [Theory]
    [MemberData(nameof(Examples))]
    public void AnExampleParsesAsItsOwnCommand(string example)
    {
        string name = example.Split(' ')[0];
        var command = EditorCommands.Find(name)!;

        Assert.Contains(command.Examples, each => each.Command == example);
        Assert.Equal(example, command.Parse(example, name.Length).Line);
    }

    private static IEnumerable<string> Reference() => EditorCommands.Groups.SelectMany(group =>
        group.Commands.SelectMany(Section).Prepend($"## {group.Title}").Prepend(""));

    private static IEnumerable<string> Section(EditorCommand command)
    {
        string aliases = command.Aliases.Count > 0 ? $"Other spellings: {string.Join(", ", command.Aliases)}." : "";
        string[] parameters = command.Parameters.Count == 0 ? [] :
        [
            "",
            "| Parameter | Meaning |",
            "| --- | --- |",
            .. command.Parameters.Select(each => GeneratedPage.Row($"`{each.Usage()}`", each.Help)),
        ];
        return
        [
            "",
            $"### {command.Name}",
            "",
            string.Join(' ', new[] { command.Summary, command.Notes, aliases }.Where(text => text.Length > 0)),
            "",
            "```",
            .. command.SyntaxPieces().Chunk(3).DefaultIfEmpty([]).Select((pieces, row) =>
                $"{(row == 0 ? command.Name : "").PadRight(command.Name.Length)} {string.Join(' ', pieces)}".TrimEnd()),
            "```",
            .. parameters,
            "",
            .. command.Examples.Select(example => $"- `{example.Command}`: {example.Effect}"),
        ];
    }
}
