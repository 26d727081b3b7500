namespace Mpex.Compilers.Fortran.Source;

/// <summary>How an argument is passed, where %VAL or %REF says.</summary>
internal enum Passing
{
    Standard,
    Value,

    /// <summary>By reference, and a string without its length.</summary>
    Reference,
}

/// <summary>What $ALIAS says of a procedure that is written in another language.</summary>
internal sealed record Alias(string? LinkName, IReadOnlyList<Passing> Arguments)
{
    // [ "'" link-name "'" ] [ language ] [ "(" ( "%VAL" | "%REF" | "%DESCR" ) { "," ... } ")" ]
    public static Alias Parse(string text)
    {
        string[] quoted = text.Split('\'', '"');
        var passing = quoted[^1].ToUpperInvariant().Split('%').Skip(1).Select(mode => mode switch
        {
            ['V', ..] => Passing.Value,
            ['R', ..] => Passing.Reference,
            _ => Passing.Standard,
        });
        return new Alias(quoted is [_, { Length: > 0 } name, _] ? name : null, [.. passing]);
    }
}
