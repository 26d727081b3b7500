namespace Mpex.Shell.Syntax;

/// <summary>A parsed command line. Parameters are asked for by their declared names.</summary>
internal sealed class Arguments(CommandSyntax syntax, string line, Dictionary<string, Argument> given)
{
    public CommandSyntax Syntax { get; } = syntax;

    public string Line { get; } = line;

    /// <summary>Null if the parameter was left out. "NAME=" with nothing after it gives an empty argument.</summary>
    public Argument? this[string name] => given.GetValueOrDefault(name);

    public bool Has(string name) => given.ContainsKey(name);

    public Argument Required(string name) =>
        Filled(name) ?? throw new SyntaxException(SyntaxFault.MissingParameter, name).At(Line.TrimEnd().Length);

    /// <summary>The value without quotes; null if it is absent or empty.</summary>
    public string? Text(string name) => Filled(name)?.Text;

    public int? Number(string name, int least = int.MinValue, int most = int.MaxValue) =>
        Filled(name)?.Number(least, most);

    public string? Choice(string name, params string[] words) => Filled(name)?.Choice(words);

    public IReadOnlyList<Argument> Items(string name) => this[name]?.Items ?? [];

    /// <summary>Of flags that exclude each other, the one given last; null if none is given.</summary>
    public string? LastOf(params string[] flags) => flags.Where(Has).MaxBy(flag => given[flag].Column);

    private Argument? Filled(string name) => this[name] is { IsEmpty: false } argument ? argument : null;
}
