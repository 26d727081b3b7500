namespace Mpex.Files;

/// <summary>Disc sectors, processor seconds and connect minutes that an account or a group may use.</summary>
public sealed record ResourceLimits(int? Sectors = null, int? CpuSeconds = null, int? ConnectMinutes = null);

/// <summary>The time that sessions and jobs have been charged.</summary>
public sealed record TimeUsed(long CpuSeconds = 0, long ConnectMinutes = 0);

public sealed record Account(string Name)
{
    public const string System = "SYS";
    public const int DefaultPriority = 150;

    public PasswordHash? Password { get; init; }

    public Capabilities Capabilities { get; init; } = CapabilitySets.AccountDefault;

    public AccessMatrix Access { get; init; } =
        Name == System ? AccessMatrix.SystemAccountDefault : AccessMatrix.AccountDefault;

    public ResourceLimits Limits { get; init; } = new();

    public TimeUsed Used { get; init; } = new();

    public int MaxPriority { get; init; } = DefaultPriority;

    public int LocalAttributes { get; init; }

    public FilePath Path => FilePath.OfAccount(Name);
}

public sealed record Group(string Name, string Account)
{
    public const string Public = "PUB";

    public PasswordHash? Password { get; init; }

    public Capabilities Capabilities { get; init; } = CapabilitySets.GroupDefault;

    public AccessMatrix Access { get; init; } =
        Name == Public ? AccessMatrix.PublicGroupDefault : AccessMatrix.GroupDefault;

    public ResourceLimits Limits { get; init; } = new();

    public TimeUsed Used { get; init; } = new();

    public FilePath Path => FilePath.OfGroup(Name, Account);
}

public sealed record User(string Name, string Account)
{
    public PasswordHash? Password { get; init; }

    public Capabilities Capabilities { get; init; } = CapabilitySets.UserDefault;

    public string? HomeGroup { get; init; }

    public int MaxPriority { get; init; } = Files.Account.DefaultPriority;

    public int LocalAttributes { get; init; }
}
