namespace Mpex.Files;

public enum FileDomain
{
    Permanent,
    Temporary,
}

/// <summary>All that is known of a file or a directory, but for its content.</summary>
public sealed record FileLabel(FilePath Path, FileLayout Layout)
{
    private const int SectorBytes = 256;
    private const int SectorsPerPage = 16;

    public FileDomain Domain { get; init; }

    public bool IsDirectory { get; init; }

    public int Code => Layout.Code;

    /// <summary>The number of records; in a byte stream, of bytes.</summary>
    public int Eof { get; init; }

    /// <summary>The number of bytes stored.</summary>
    public int Size { get; init; }

    /// <summary>Disc space, which is handed out in pages of 16 sectors.</summary>
    public int Sectors => (Size + (SectorBytes * SectorsPerPage) - 1) / (SectorBytes * SectorsPerPage) * SectorsPerPage;

    /// <summary>USER.ACCOUNT.</summary>
    public string Creator { get; init; } = "";

    public string? Lockword { get; init; }

    public AccessMatrix Access { get; init; } = AccessMatrix.FileDefault;

    /// <summary>Whether RELEASE has suspended the three access matrices.</summary>
    public bool IsReleased { get; init; }

    public DateTimeOffset Created { get; init; }

    public DateTimeOffset Modified { get; init; }

    /// <summary>Changes with the content, and differs between files, domains and images: a key for caches.</summary>
    public long Stamp { get; init; }

    /// <summary>Names exactly this file, whatever the equations and the current directory are.</summary>
    public Designator Designator => Designator.Actual(Path.Name == FilePath.OldPassName ? Path.Name : Path.Hfs, Domain);

    /// <summary>The label under another name, whose lockword, or lack of one, replaces the old.</summary>
    internal FileLabel Named(ResolvedName name) =>
        this with { Path = name.Path, Lockword = name.Lockword is "" ? null : name.Lockword };
}
