using Mpex.Files;
using Mpex.Kernel.Processes;

namespace Mpex.Kernel.Intrinsics.Files;

/// <summary>
/// The items of HPFOPEN. Most fields of FOPEN's two option words are such an item under another name.
/// </summary>
internal enum OpenItem
{
    Name = 2,
    Domain = 3,
    Designator = 5,
    Format = 6,
    CarriageControl = 7,
    NoEquations = 9,
    FileType = 10,
    Access = 11,
    Locking = 12,
    Sharing = 13,
    MultiAccess = 14,
    Multirecord = 15,
    NoWait = 16,
    Copy = 17,
    RecordSize = 19,
    Device = 20,
    UserLabels = 33,
    Limit = 35,
    InitialExtents = 36,
    Code = 37,
    BlockingFactor = 40,
    Buffers = 44,
    NoBuffering = 46,
    Extents = 47,
    Disposition = 50,
    Equation = 52,
    Ascii = 53,
}

/// <summary>What FOPEN or HPFOPEN asks for. An item that is not given is 0, which means its default.</summary>
internal sealed class OpenRequest(string intrinsic)
{
    public const int ByteStreamFormat = 9;

    private static readonly OpenItem[] Unsupported =
        [OpenItem.Multirecord, OpenItem.NoWait, OpenItem.Copy, OpenItem.UserLabels, OpenItem.NoBuffering];

    /// <summary>In the order of <see cref="SystemFile"/>.</summary>
    private static readonly string[] SystemFiles =
        ["", "$STDLIST", "$NEWPASS", "$OLDPASS", "$STDIN", "$STDINX", "$NULL"];

    private readonly Dictionary<OpenItem, int> items = [];

    public string Name { get; set; } = "";

    public string Device { get; set; } = "";

    public bool IsNameless => Name.Length == 0 && this[OpenItem.Designator] == 0;

    public int this[OpenItem item]
    {
        get => items.GetValueOrDefault(item);
        set => items[item] = value != 0 && Unsupported.Contains(item)
            ? throw new AbortException($"{intrinsic}: the option {item} = {value} (item {(int)item}) is not supported.")
            : value;
    }

    /// <summary>FCLOSE's dispositions, which HPFOPEN shares.</summary>
    public static Disposition DispositionOf(int number) => number switch
    {
        0 => Disposition.Unchanged,
        1 => Disposition.Permanent,
        2 or 3 => Disposition.Temporary,
        4 => Disposition.Delete,
        _ => throw new FileSystemException(FileError.IllegalParameter, detail: $"disposition {number}"),
    };

    /// <summary>A default designator such as $STDLIST holds unless there is an equation for the name.</summary>
    public Designator ToDesignator(FileEquations equations)
    {
        bool ignoresEquations = this[OpenItem.NoEquations] != 0;
        bool isEquated = Name.StartsWith('*') || (!ignoresEquations && equations.Find(Name) is not null);
        if (this[OpenItem.Designator] != 0 && !isEquated)
        {
            return SystemFiles[InRange(OpenItem.Designator, SystemFiles.Length - 1)];
        }

        if (IsNameless && this[OpenItem.Domain] != 0)
        {
            throw new FileSystemException(FileError.InvalidReference, detail: "only a new file can do without a name");
        }

        return IsNameless ? Designator.Actual("NAMELESS") : new Designator(Name) { IgnoreEquations = ignoresEquations };
    }

    public OpenOptions ToOptions() => new(
        (OpenMode)InRange(OpenItem.Domain, (int)OpenMode.Create),
        (RecordAccess)InRange(OpenItem.Access, (int)RecordAccess.Update))
    {
        Sharing = (Sharing)InRange(OpenItem.Sharing, (int)Sharing.Shared),
        WillLock = this[OpenItem.Locking] != 0,
        Disposition = IsNameless ? Disposition.Unchanged : DispositionOf(this[OpenItem.Disposition]),
        Device = OpenOptions.DeviceClassOf(Device)
            ?? throw new FileSystemException(FileError.DeviceUnavailable, Name, Device),
        Layout = new LayoutOptions
        {
            Code = (short)InRange(OpenItem.Code, short.MaxValue, least: short.MinValue),
            Format = this[OpenItem.Format] == ByteStreamFormat
                ? RecordFormat.ByteStream
                : (RecordFormat)InRange(OpenItem.Format, (int)RecordFormat.Undefined),
            Type = Enum.IsDefined((FileType)this[OpenItem.FileType])
                ? (FileType)this[OpenItem.FileType]
                : throw new AbortException($"{intrinsic}: the file type {this[OpenItem.FileType]} is not supported."),
            IsAscii = this[OpenItem.Ascii] != 0,
            HasCarriageControl = this[OpenItem.CarriageControl] != 0,
            RecordSize = Given(OpenItem.RecordSize),
            Limit = Given(OpenItem.Limit),
            BlockingFactor = this[OpenItem.BlockingFactor] > 0 ? Math.Min(this[OpenItem.BlockingFactor], 255) : null,
            Extents = this[OpenItem.Extents] > 0 ? Math.Min(this[OpenItem.Extents], 32) : null,
        }.ApplyTo(new FileLayout()),
    };

    private int? Given(OpenItem item) => this[item] == 0 ? null : this[item];

    private int InRange(OpenItem item, int most, int least = 0) => this[item] >= least && this[item] <= most
        ? this[item]
        : throw new FileSystemException(FileError.IllegalParameter, Name, $"{item} = {this[item]}");
}
