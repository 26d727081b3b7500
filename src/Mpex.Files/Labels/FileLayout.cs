namespace Mpex.Files;

/// <summary>The numbers are stored in images.</summary>
public enum RecordFormat
{
    Fixed = 0,
    Variable = 1,
    Undefined = 2,
    ByteStream = 3,
}

/// <summary>Numbered as in FOPEN's options. The numbers are stored in images.</summary>
public enum FileType
{
    Standard = 0,

    /// <summary>A write to a full file drops the oldest record.</summary>
    Circular = 4,

    /// <summary>A queue: a read removes the oldest record.</summary>
    Message = 6,
}

/// <summary>What is fixed when a file is built. The defaults are BUILD's.</summary>
public sealed record FileLayout
{
    public const int MaxRecordSize = 32766;
    public const int DefaultLimit = 1023;

    /// <summary>The most that one file holds.</summary>
    public const int MaxBytes = 256 << 20;

    /// <summary>Variable ASCII records, as the CI makes them for redirection.</summary>
    public static FileLayout Text { get; } = new() { Format = RecordFormat.Variable, IsAscii = true, Limit = 10000 };

    public static FileLayout ByteStream { get; } = new()
    {
        Format = RecordFormat.ByteStream,
        IsAscii = true,
        RecordSize = 1,
        Limit = int.MaxValue,
    };

    public int Code { get; init; }

    public RecordFormat Format { get; init; }

    public FileType Type { get; init; }

    public bool IsAscii { get; init; }

    /// <summary>In bytes, with the carriage control byte if there is one.</summary>
    public int RecordSize { get; init; } = 256;

    /// <summary>Whether each record begins with a carriage control byte.</summary>
    public bool HasCarriageControl { get; init; }

    /// <summary>The most records that the file may hold. A whole-file write raises it to fit.</summary>
    public int Limit { get; init; } = DefaultLimit;

    public int BlockingFactor { get; init; } = 1;

    public int Extents { get; init; } = 8;

    /// <summary>Whether each stored record begins with its length.</summary>
    internal bool HasLengths => Format is RecordFormat.Variable or RecordFormat.Undefined;

    /// <summary>Fixed binary records of 128 words and no room to spare: objects, libraries and programs.</summary>
    public static FileLayout Binary(int code) => new() { Code = code, Limit = 0 };

    /// <summary>Fixed ASCII records of this many bytes.</summary>
    public static FileLayout FixedText(int recordSize) => new() { IsAscii = true, RecordSize = recordSize };

    /// <summary>Variable records that are long enough for these lines, or a byte stream if none are.</summary>
    public static FileLayout TextHolding(IEnumerable<string> lines)
    {
        int longest = lines.Select(System.Text.Encoding.UTF8.GetByteCount).Append(Text.RecordSize).Max();
        return longest > MaxRecordSize ? ByteStream : Text with { RecordSize = longest + (longest & 1) };
    }
}
