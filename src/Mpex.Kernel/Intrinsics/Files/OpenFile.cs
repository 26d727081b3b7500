using Mpex.Files;

namespace Mpex.Kernel.Intrinsics.Files;

/// <summary>A file that a process has open, with what FCHECK and FGETINFO tell of it.</summary>
internal sealed class OpenFile(RecordFile records, bool isNameless = false)
{
    public RecordFile Records => records;

    public bool IsNameless { get; set; } = isNameless;

    public string Name => IsNameless ? "" : records.Name.ToString();

    public FileError LastError { get; set; }

    /// <summary>The length of the last transfer, in the unit that it asked for.</summary>
    public int LastLength { get; set; }

    public int Transfers { get; set; }

    /// <summary>The number of the record that was read last, for FUPDATE.</summary>
    public int? LastRead { get; set; }

    /// <summary>Whether a read of an empty message file waits even when the file has no writer.</summary>
    public bool WaitsAlways { get; set; }

    /// <summary>How long a read waits for a message; null for ever.</summary>
    public TimeSpan? Timeout { get; set; }

    public DateTimeOffset? WaitingSince { get; set; }

    /// <summary>Whether each write is stored before it returns, as FSETMODE can ask.</summary>
    public bool PostsEachWrite { get; set; }

    public bool IsMessageFile => records.Layout.Type == FileType.Message;
}
