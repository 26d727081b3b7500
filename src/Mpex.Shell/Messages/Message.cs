namespace Mpex.Shell.Messages;

/// <summary>A numbered message, such as "Unknown command name. (CIERR 975)".</summary>
/// <param name="Label">CIERR, CIWARN, LINKERR and so on.</param>
internal sealed record Message(string Label, int Number, string Text)
{
    public bool IsWarning => Label.EndsWith("WARN", StringComparison.Ordinal);

    public bool IsCi => Label is "CIERR" or "CIWARN";

    public override string ToString() => $"{Text} ({Label} {Number})";
}
