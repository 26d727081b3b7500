namespace Mpex.Files;

/// <summary>A FILE command. What it states overrides what the opener of the formal name asks for.</summary>
/// <param name="Formal">The name that a program opens.</param>
/// <param name="Actual">The name that it stands for, which may be *FORMAL of another equation.</param>
public sealed record FileEquation(string Formal, string? Actual = null)
{
    public OpenMode? Mode { get; init; }

    public LayoutOptions Layout { get; init; } = new();

    public RecordAccess? Access { get; init; }

    public bool? WillLock { get; init; }

    public Sharing? Sharing { get; init; }

    public Disposition? Disposition { get; init; }

    /// <summary>As in <see cref="OpenOptions.Device"/>.</summary>
    public string? Device { get; init; }

    /// <summary>The command as LISTEQ shows it, without the word FILE.</summary>
    public string Text { get; init; } = Actual is null ? Formal : $"{Formal}={Actual}";

    internal FileDomain? OldDomain => Mode switch
    {
        OpenMode.Permanent => FileDomain.Permanent,
        OpenMode.Temporary => FileDomain.Temporary,
        _ => null,
    };

    /// <summary>This equation, with what it leaves open taken from the one that it refers back to.</summary>
    internal FileEquation Over(FileEquation earlier) => this with
    {
        Actual = earlier.Actual ?? earlier.Formal,
        Mode = Mode ?? earlier.Mode,
        Layout = Layout.Over(earlier.Layout),
        Access = Access ?? earlier.Access,
        WillLock = WillLock ?? earlier.WillLock,
        Sharing = Sharing ?? earlier.Sharing,
        Disposition = Disposition ?? earlier.Disposition,
        Device = Device ?? earlier.Device,
    };
}
