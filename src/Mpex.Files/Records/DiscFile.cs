namespace Mpex.Files;

/// <summary>One opener's view of a new, temporary or permanent file.</summary>
internal sealed class DiscFile : RecordFile
{
    private readonly FileKeeper keeper;
    private readonly SharedFile file;
    private readonly IFileDevices? printer;

    /// <summary>The domain that holds the file; null while it is new.</summary>
    private readonly FileStore? store;
    private int position;
    private bool isClosed;

    /// <summary>What this opener has taken of its session's allowance for open files.</summary>
    private long bytesHeld;

    /// <summary>Opens a file that exists. The caller has checked access.</summary>
    public DiscFile(FileKeeper keeper, ResolvedName name, OpenOptions options, FileLabel label)
        : base(name, options)
    {
        this.keeper = keeper;
        store = keeper.StoreOf(label.Domain);
        keeper.DemandRoom(label.Size);
        file = store.Opens.Join(label, options, () => store.Load(label));
        Hold(label.Size);
        if (options.Access == RecordAccess.Write)
        {
            Truncate();
        }
    }

    /// <summary>Starts a new file.</summary>
    public DiscFile(FileKeeper keeper, ResolvedName name, OpenOptions options, IFileDevices? printer)
        : base(name, options)
    {
        this.keeper = keeper;
        this.printer = printer;
        file = new SharedFile(new FileContent(keeper.NewLabel(name, options.Layout), default));
    }

    public override FileLabel Label
    {
        get
        {
            lock (file)
            {
                return file.Label with { Eof = file.Records.Count, Size = file.Records.Size };
            }
        }
    }

    public override int Position
    {
        get => Options.Access == RecordAccess.Append ? Label.Eof : position;
        set
        {
            Require(Options.Access != RecordAccess.Append);
            if (value < 0 || value > Layout.Limit || (Layout.HasLengths && value > Label.Eof))
            {
                throw Refusal(value < 0 ? FileError.IllegalParameter : FileError.EndOfFile);
            }

            position = value;
        }
    }

    public override FileLayout Layout => file.Label.Layout;

    public override byte[]? Read(int wanted = FileLayout.MaxRecordSize)
    {
        Require(Options.Reads);
        lock (file)
        {
            if (position >= file.Records.Count)
            {
                return null;
            }

            if (Layout.Format != RecordFormat.ByteStream)
            {
                return file.Records.Read(position++);
            }

            int count = Math.Min(wanted, file.Records.Size - position);
            position += count;
            return file.Records.Stored.Slice(position - count, count).ToArray();
        }
    }

    public override bool Write(ReadOnlySpan<byte> record)
    {
        Require(Options.Writes);
        lock (file)
        {
            int start = Options.Access == RecordAccess.Append ? file.Records.Count : position;
            int count = Layout.Format == RecordFormat.ByteStream ? record.Length : 1;
            if ((long)start + count > Layout.Limit)
            {
                return false;
            }

            Hold(Layout.HasLengths ? file.Records.Size + record.Length : ((long)start + count) * Layout.RecordSize);
            file.Records.Write(start, record);
            file.IsChanged = true;
            position = start + count;
            return true;
        }
    }

    public override void Truncate()
    {
        Require(Options.Writes);
        lock (file)
        {
            file.IsChanged |= Position < file.Records.Count;
            file.Records.Truncate(Position);
        }
    }

    public override void Flush()
    {
        if (store is null || !Options.Writes)
        {
            return;
        }

        lock (file)
        {
            if (file.IsChanged)
            {
                file.Label = keeper.WriteBack(Label, file.Records.Snapshot());
                file.IsChanged = false;
            }
        }
    }

    public override void Close(
        Disposition disposition = Disposition.Unchanged, bool trim = false, bool creatorOnly = false)
    {
        if (isClosed)
        {
            return;
        }

        disposition = Name.Equation?.Disposition
            ?? (disposition == Disposition.Unchanged ? Options.Disposition : disposition);
        if (trim && Options.Writes && Layout.Format != RecordFormat.ByteStream)
        {
            lock (file)
            {
                file.Label = file.Label with { Layout = Layout with { Limit = Math.Max(file.Records.Count, 1) } };
                file.IsChanged = true;
            }
        }

        if (store is null)
        {
            CloseNew(disposition, creatorOnly);
        }
        else
        {
            CloseOld(store, disposition, creatorOnly);
        }

        Dispose();
    }

    public override void Dispose()
    {
        if (!isClosed)
        {
            isClosed = true;
            keeper.OpenBytes -= bytesHeld;
            store?.Opens.Leave(file, Options);
        }

        base.Dispose();
    }

    private static FileLabel Restrict(FileLabel label, bool creatorOnly) =>
        creatorOnly ? label with { Access = AccessMatrix.CreatorOnly } : label;

    private void Hold(long size)
    {
        if (size > bytesHeld && size <= FileLayout.MaxBytes)
        {
            keeper.DemandRoom(size - bytesHeld);
            keeper.OpenBytes += size - bytesHeld;
            bytesHeld = size;
        }
    }

    private void CloseNew(Disposition disposition, bool creatorOnly)
    {
        ReadOnlyMemory<byte> stored = file.Records.Snapshot();
        if (printer is not null)
        {
            printer.Spool(new FileContent(Label, stored));
        }
        else if (Name.System == SystemFile.NewPass && disposition != Disposition.Delete)
        {
            keeper.Pass(Label, stored);
        }
        else if (disposition is Disposition.Permanent or Disposition.Temporary)
        {
            FileDomain domain = disposition == Disposition.Permanent ? FileDomain.Permanent : FileDomain.Temporary;
            keeper.Add(Restrict(Label, creatorOnly) with { Domain = domain }, stored);
        }
    }

    private void CloseOld(FileStore home, Disposition disposition, bool creatorOnly)
    {
        FileLabel label = Label;
        bool saves = disposition == Disposition.Permanent
            && label.Domain == FileDomain.Temporary
            && Name.System == SystemFile.None;
        if (!saves && disposition != Disposition.Delete)
        {
            Flush();
            return;
        }

        if (home.Opens.CountOpeners(label.Path) > 1)
        {
            throw Refusal(FileError.BeingAccessed);
        }

        if (saves)
        {
            keeper.Add(
                Restrict(label, creatorOnly) with { Domain = FileDomain.Permanent }, file.Records.Snapshot());
        }
        else if (!keeper.Allows(label, AccessMode.Write))
        {
            throw Refusal(FileError.SecurityViolation);
        }

        home.Remove(label.Path);
    }
}
