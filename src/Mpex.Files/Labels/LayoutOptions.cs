namespace Mpex.Files;

/// <summary>The parts of a layout that a BUILD command, a file equation or an FOPEN call states.</summary>
public sealed record LayoutOptions
{
    private const int BlockBytes = 256;

    public int? Code { get; init; }

    public RecordFormat? Format { get; init; }

    public FileType? Type { get; init; }

    public bool? IsAscii { get; init; }

    /// <summary>In bytes, without a carriage control byte.</summary>
    public int? RecordSize { get; init; }

    public bool? HasCarriageControl { get; init; }

    public int? Limit { get; init; }

    public int? BlockingFactor { get; init; }

    public int? Extents { get; init; }

    /// <summary>MPE's way to give a length: positive counts 16-bit words, negative counts bytes.</summary>
    public static int ToBytes(int length) => length < 0 ? -length : 2 * length;

    public FileLayout ApplyTo(FileLayout defaults)
    {
        RecordFormat format = Format ?? defaults.Format;
        if (format == RecordFormat.ByteStream)
        {
            if (Type is not (null or FileType.Standard))
            {
                throw new FileSystemException(
                    FileError.InconsistentWithRecordType, detail: "a message or circular file needs records");
            }

            return FileLayout.ByteStream with { Code = Code ?? defaults.Code, Limit = Limit ?? int.MaxValue };
        }

        if (defaults.Format == RecordFormat.ByteStream)
        {
            defaults = FileLayout.Text;
        }

        bool ascii = IsAscii ?? defaults.IsAscii;
        bool control = ascii && (HasCarriageControl ?? defaults.HasCarriageControl);
        int size = (RecordSize ?? defaults.RecordSize - (defaults.HasCarriageControl ? 1 : 0)) + (control ? 1 : 0);
        if (!ascii || format == RecordFormat.Variable)
        {
            size += size & 1;
        }

        if (size is < 1 or > FileLayout.MaxRecordSize || Limit < 1)
        {
            throw new FileSystemException(
                FileError.IllegalParameter,
                detail: $"a file has at least one record, of 1 to {FileLayout.MaxRecordSize} bytes");
        }

        return new FileLayout
        {
            Code = Code ?? defaults.Code,
            Format = format,
            Type = Type ?? defaults.Type,
            IsAscii = ascii,
            RecordSize = size,
            HasCarriageControl = control,
            Limit = Limit ?? defaults.Limit,
            BlockingFactor = format == RecordFormat.Fixed ? BlockingFactor ?? Math.Clamp(BlockBytes / size, 1, 255) : 1,
            Extents = Extents ?? defaults.Extents,
        };
    }

    /// <summary>These options, with what they leave open taken from others.</summary>
    public LayoutOptions Over(LayoutOptions others) => new()
    {
        Code = Code ?? others.Code,
        Format = Format ?? others.Format,
        Type = Type ?? others.Type,
        IsAscii = IsAscii ?? others.IsAscii,
        RecordSize = RecordSize ?? others.RecordSize,
        HasCarriageControl = HasCarriageControl ?? others.HasCarriageControl,
        Limit = Limit ?? others.Limit,
        BlockingFactor = BlockingFactor ?? others.BlockingFactor,
        Extents = Extents ?? others.Extents,
    };
}
