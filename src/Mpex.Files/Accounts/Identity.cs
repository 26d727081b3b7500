namespace Mpex.Files;

/// <summary>Who is logged on. It is fixed at logon, so changes to the user count from the next one.</summary>
public sealed record Identity(string User, string Account, string Group, string? HomeGroup, Capabilities Capabilities)
{
    /// <summary>The system itself, for work such as spooling that is done on no user's authority.</summary>
    public static Identity System => new("MANAGER", Files.Account.System, "PUB", "PUB", CapabilitySets.All);

    public int LocalAttributes { get; init; }

    /// <summary>USER.ACCOUNT.</summary>
    public string QualifiedUser => $"{User}.{Account}";

    public bool Has(Capabilities capabilities) => (Capabilities & capabilities) == capabilities;

    /// <summary>Whether this is a system manager, or a manager of the given account.</summary>
    public bool Manages(string? account) => Has(Capabilities.SM) || (Has(Capabilities.AM) && account == Account);

    public override string ToString() => $"{User}.{Account},{Group}";
}
