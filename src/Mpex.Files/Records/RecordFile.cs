namespace Mpex.Files;

/// <summary>An open file. What is written reaches the image when the file is flushed or closed.</summary>
public abstract class RecordFile(ResolvedName name, OpenOptions options) : IDisposable
{
    public ResolvedName Name { get; private protected set; } = name;

    /// <summary>The options in force, after file equations.</summary>
    public OpenOptions Options => options;

    public abstract FileLabel Label { get; }

    public virtual FileLayout Layout => Label.Layout;

    /// <summary>The number of the next record, from 0; in a byte stream, of the next byte.</summary>
    public virtual int Position
    {
        get => 0;
        set => throw Refusal(FileError.InconsistentWithDevice);
    }

    /// <summary>Whether anybody in this host process has the file open for writing.</summary>
    public virtual bool HasWriters => false;

    /// <summary>The next record, or null at the end. A byte stream gives as many bytes as are wanted.</summary>
    public abstract byte[]? Read(int wanted = FileLayout.MaxRecordSize);

    /// <summary>
    /// Writes the next record, with its control byte if the file has them. False at the file's limit.
    /// </summary>
    public abstract bool Write(ReadOnlySpan<byte> record);

    /// <summary>Writes a line, over several records if it is longer than one. The limit is an error.</summary>
    public virtual void WriteLine(string line)
    {
        foreach (byte[] record in RecordText.Fold(line, Layout))
        {
            if (!Write(record))
            {
                throw Refusal(FileError.EndOfFile, $"the file's limit is {Layout.Limit} records");
            }
        }
    }

    /// <summary>Makes the position the end of the file.</summary>
    public virtual void Truncate()
    {
    }

    public virtual void Flush()
    {
    }

    /// <summary>Takes the file's lock. False if another opener holds it.</summary>
    public virtual bool TryLock() => throw Refusal(FileError.InconsistentWithDevice);

    /// <summary>Stores what was written and gives the lock back. False if this opener did not hold it.</summary>
    public virtual bool Unlock() => throw Refusal(FileError.InconsistentWithDevice);

    /// <summary>Closes the file. If that fails, as for a duplicate name, it stays open.</summary>
    /// <param name="trim">Lowers the limit to the end of file.</param>
    /// <param name="creatorOnly">Keeps a file that becomes permanent to its creator.</param>
    public virtual void Close(
        Disposition disposition = Disposition.Unchanged, bool trim = false, bool creatorOnly = false)
    {
    }

    /// <summary>Lets go of the file. Unless it was closed, what was written since the last flush is lost.</summary>
    public virtual void Dispose() => GC.SuppressFinalize(this);

    internal virtual void Rename(ResolvedName target) => throw Refusal(FileError.InconsistentWithDevice);

    protected FileSystemException Refusal(FileError error, string? detail = null) =>
        new(error, Name.ToString(), detail);

    protected void Require(bool allowed)
    {
        if (!allowed)
        {
            throw Refusal(FileError.InconsistentWithAccess);
        }
    }
}
