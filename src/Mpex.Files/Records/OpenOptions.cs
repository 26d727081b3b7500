namespace Mpex.Files;

/// <summary>Which file an open wants. The first five are numbered as in FOPEN and HPFOPEN.</summary>
public enum OpenMode
{
    /// <summary>A new file, which is lost unless its close saves it.</summary>
    New,
    Permanent,
    Temporary,

    /// <summary>A temporary file, or else a permanent one.</summary>
    Old,

    /// <summary>A new file that is permanent at once.</summary>
    Create,
}

/// <summary>Numbered as in FOPEN's options.</summary>
public enum RecordAccess
{
    Read,

    /// <summary>Erases the file's records.</summary>
    Write,
    WriteKeep,
    Append,
    ReadWrite,
    Update,
}

/// <summary>Numbered as in FOPEN's options.</summary>
public enum Sharing
{
    /// <summary>Shared for reading, exclusive for writing.</summary>
    Default,
    Exclusive,

    /// <summary>Others may read.</summary>
    SemiExclusive,
    Shared,
}

/// <summary>What a close does with the file.</summary>
public enum Disposition
{
    Unchanged,
    Permanent,
    Temporary,
    Delete,
}

public sealed record OpenOptions(OpenMode Mode = OpenMode.Old, RecordAccess Access = RecordAccess.Read)
{
    public const string Disc = "DISC";
    public const string Printer = "LP";

    public Sharing Sharing { get; init; }

    /// <summary>For a new file. An old file's label overrides it.</summary>
    public FileLayout Layout { get; init; } = FileLayout.Text;

    /// <summary>What a close does unless it asks for something else.</summary>
    public Disposition Disposition { get; init; }

    /// <summary><see cref="Disc"/>, which is the default, or <see cref="Printer"/>.</summary>
    public string? Device { get; init; }

    /// <summary>Whether the opener means to lock the file, which needs lock access.</summary>
    public bool WillLock { get; init; }

    public bool Reads => Access is RecordAccess.Read or RecordAccess.ReadWrite or RecordAccess.Update;

    public bool Writes => Access != RecordAccess.Read;

    internal bool Prints => Device == Printer;

    internal bool IsExclusive => Sharing == Sharing.Exclusive || (Sharing == Sharing.Default && Writes);

    /// <summary>The class that a device's name or number stands for; null for one that we lack, such as TAPE.</summary>
    public static string? DeviceClassOf(string device) => device.ToUpperInvariant() switch
    {
        "" or "1" or Disc => Disc,
        "6" or "PP" or ['L', 'P', ..] => Printer,
        _ => null,
    };

    internal OpenOptions Under(FileEquation? equation) => equation is null ? this : this with
    {
        Mode = equation.Mode ?? Mode,
        Access = equation.Access ?? Access,
        Sharing = equation.Sharing ?? Sharing,
        Layout = equation.Layout.ApplyTo(Layout),
        Disposition = equation.Disposition ?? Disposition,
        Device = equation.Device ?? Device,
        WillLock = equation.WillLock ?? WillLock,
    };
}
