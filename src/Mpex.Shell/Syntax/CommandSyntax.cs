namespace Mpex.Shell.Syntax;

/// <summary>The one declaration of a command, from which come its parsing, its HELP and its reference entry.</summary>
/// <param name="summary">One short sentence, such as "Deletes files."</param>
internal class CommandSyntax(string name, string summary)
{
    public string Name { get; } = name;

    public string Summary { get; } = summary;

    /// <summary>The positional ones stand in their order.</summary>
    public IReadOnlyList<Parameter> Parameters { get; init; } = [];

    /// <summary>What else a user must know, as a paragraph that HELP wraps.</summary>
    public string Details { get; init; } = "";

    public IReadOnlyList<string> Examples { get; init; } = [];

    /// <summary>Parses the parameters, which begin at <paramref name="start"/>.</summary>
    /// <exception cref="SyntaxException">They do not fit this declaration.</exception>
    public Arguments Parse(string line, int start) => new ArgumentParser(this, line, start).Parse();

    /// <summary>The pieces of the syntax line after the name: "file", "[,entry]", "[;LMAP]".</summary>
    public IEnumerable<string> UsageParts()
    {
        bool first = true;
        foreach (var parameter in Parameters.OrderBy(each => !each.IsPositional))
        {
            string form = parameter switch
            {
                { Shape: ValueShape.Flag } => $";{parameter.Name}",
                { FollowsSemicolon: true } => $";{parameter.Value}",
                { IsPositional: false } => $";{parameter.Name}={parameter.Value}",
                _ => first ? parameter.Value : $",{parameter.Value}",
            };
            yield return parameter.IsRequired ? form : $"[{form}]";
            first = false;
        }
    }
}
