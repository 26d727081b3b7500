using Mpex.Shell.Messages;

namespace Mpex.Shell.Syntax;

/// <summary>How much of a command line one parameter takes.</summary>
internal enum ValueShape
{
    /// <summary>None: the keyword stands alone.</summary>
    Flag,

    /// <summary>One word, quoted string or parenthesized group.</summary>
    Single,

    /// <summary>
    /// After its keyword, everything up to the next semicolon. By position, like <see cref="Single"/>.
    /// </summary>
    List,

    /// <summary>
    /// Everything up to the next semicolon, even by position. As the first parameter it has no keyword.
    /// </summary>
    Clause,

    /// <summary>The rest of the line, unparsed.</summary>
    Text,
}

/// <summary>One parameter of a command. A positional one can also be given as NAME=value.</summary>
/// <param name="Name">The keyword, in upper case.</param>
/// <param name="Value">How HELP shows the value, such as "file" or "{G|P|S}".</param>
/// <param name="Help">One sentence for HELP and the reference page.</param>
internal sealed record Parameter(string Name, string Value, string Help)
{
    public ValueShape Shape { get; init; } = ValueShape.Single;

    public bool IsPositional { get; init; }

    public bool IsRequired { get; init; }

    /// <summary>The message for its absence, where MPE has one of its own.</summary>
    public Func<Message>? WhenMissing { get; init; }

    /// <summary>It takes a word after a semicolon that is no keyword, as the list file of LISTF does.</summary>
    public bool FollowsSemicolon { get; init; }

    /// <summary>Its keyword without "=" gives an empty value, as "NAME=" does.</summary>
    public bool MayStandAlone { get; init; }

    /// <summary>Other spellings of the keyword.</summary>
    public IReadOnlyList<string> Aliases { get; init; } = [];

    /// <summary>How a list of parameters names this one.</summary>
    public string Label =>
        Shape == ValueShape.Flag ? Name : IsPositional || FollowsSemicolon ? Value : $"{Name}={Value}";

    public static Parameter Required(string name, string value, string help) =>
        new(name, value, help) { IsPositional = true, IsRequired = true };

    public static Parameter Optional(string name, string value, string help) =>
        new(name, value, help) { IsPositional = true };

    /// <summary>;NAME=value</summary>
    public static Parameter Keyword(string name, string value, string help) => new(name, value, help);

    /// <summary>;NAME, or ,NAME once the positions are used up.</summary>
    public static Parameter Flag(string name, string help) => new(name, "", help) { Shape = ValueShape.Flag };

    /// <summary>;value</summary>
    public static Parameter Trailing(string name, string value, string help) =>
        new(name, value, help) { FollowsSemicolon = true };

    public Parameter AsList() => this with { Shape = ValueShape.List };

    public Parameter AsClause() => this with { Shape = ValueShape.Clause };

    public Parameter AsText() => this with { Shape = ValueShape.Text };

    public Parameter OrAlone() => this with { MayStandAlone = true };

    public Parameter Or(params string[] aliases) => this with { Aliases = aliases };

    public bool IsNamed(string word) =>
        Name.Equals(word, StringComparison.OrdinalIgnoreCase)
            || Aliases.Contains(word, StringComparer.OrdinalIgnoreCase);
}
