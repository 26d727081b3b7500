namespace Mpex.Files;

/// <summary>
/// A file name as a user or a program gives it: FILE[/LOCKWORD][.GROUP[.ACCOUNT]], an HFS name, *FORMAL or a system
/// file such as $OLDPASS. A plain string converts to one.
/// </summary>
public sealed record Designator(string Text)
{
    /// <summary>Only *FORMAL goes through a file equation, as in the CI's file commands.</summary>
    public bool IgnoreEquations { get; init; }

    /// <summary>The one domain to use. By default a temporary file wins, and a new file is permanent.</summary>
    public FileDomain? Domain { get; init; }

    /// <summary>A file whose directory and account complete a short name, in place of the session's.</summary>
    public FilePath? Beside { get; init; }

    public static implicit operator Designator(string text) => new(text);

    /// <summary>The name as the CI's file commands take it: no equation applies unless it begins with *.</summary>
    public static Designator Actual(string text, FileDomain? domain = null) =>
        new(text) { IgnoreEquations = true, Domain = domain };

    public override string ToString() => Text;
}
