using Mpex.Shell.Syntax;

namespace Mpex.Shell.LinkEditor.Syntax;

/// <summary>
/// The one declaration of a Link Editor command. The parser, HELP and docs/link-editor.md all read it.
/// </summary>
internal sealed class EditorCommand(string name, string summary, Action<Editor, Arguments> run)
{
    public string Name { get; } = name;

    public string Summary { get; } = summary;

    public Action<Editor, Arguments> Run { get; } = run;

    public IReadOnlyList<string> Aliases { get; init; } = [];

    /// <summary>In the order of the manual's syntax diagram, which is the order of the positional form.</summary>
    public IReadOnlyList<Parameter> Parameters { get; init; } = [];

    public string Notes { get; init; } = "";

    public required IReadOnlyList<CommandExample> Examples { get; init; }

    /// <exception cref="SyntaxException">The parameters, which begin at the start given, do not fit.</exception>
    public Arguments Parse(string line, int start) =>
        new CommandSyntax(Name, Summary) { Parameters = Parameters }.Parse(line, start);

    /// <summary>The syntax diagram in keyword form, a parameter to a piece.</summary>
    public IEnumerable<string> SyntaxPieces() => Parameters.Select((parameter, index) =>
    {
        string piece = index == 0 ? parameter.Usage() : $";{parameter.Usage()}";
        return parameter.IsRequired ? piece : $"[{piece}]";
    });
}

internal sealed record CommandExample(string Command, string Effect);
