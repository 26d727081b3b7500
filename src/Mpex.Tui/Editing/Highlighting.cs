using System.Xml.Linq;
using Terminal.Gui.Editor.Highlighting;
using Terminal.Gui.Editor.Highlighting.Xshd;

namespace Mpex.Tui.Editing;

/// <summary>
/// What the editor colours in one language. The palette gives the colours. Blanks in a pattern are ignored.
/// </summary>
/// <param name="Comments">Patterns for a comment's start and end. Without an end, it runs to the line's.</param>
/// <param name="Text">The pattern of a string.</param>
/// <param name="Keywords">A pattern of alternatives.</param>
internal sealed record Highlighting((string Start, string? End)[] Comments, string Text, string Keywords)
{
    private static readonly XNamespace Xshd = "http://icsharpcode.net/sharpdevelop/syntaxdefinition/2008";

    public bool IgnoresCase { get; init; } = true;

    public IHighlightingDefinition Define()
    {
        var comments = Comments.Select(comment => Element(
            "Span",
            new XAttribute("color", "Comment"),
            new XAttribute("multiline", comment.End is not null),
            Element("Begin", comment.Start),
            comment.End is null ? null : Element("End", comment.End)));
        var rules = Element(
            "RuleSet",
            new XAttribute("ignoreCase", IgnoresCase),
            comments,
            Element("Span", new XAttribute("color", "String"), Element("Begin", Text), Element("End", "(?=)")),
            Element("Rule", new XAttribute("color", "Keyword"), $@"(?<![\w-])({Keywords})(?![\w-])"));
        var definition = Element(
            "SyntaxDefinition",
            new XAttribute("name", "mpex"),
            Color("Comment"),
            Color("String"),
            Color("Keyword"),
            rules);
        using var reader = definition.CreateReader();
        return HighlightingLoader.Load(reader, HighlightingManager.Instance);
    }

    private static XElement Color(string name) =>
        Element("Color", new XAttribute("name", name), new XAttribute("category", $"Code{name}"));

    private static XElement Element(string name, params object?[] content) => new(Xshd + name, content);
}
