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
        if (options.Access == RecordAccess.Write && (!IsQueue || store.Opens.CountOpeners(label.Path) == 1))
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
            Require(!Appends && !IsQueue);
            if (value < 0 || value > Layout.Limit || (Layout.HasLengths && value > Label.Eof))
            {
                throw Refusal(value < 0 ? FileError.IllegalParameter : FileError.EndOfFile);
            }

            position = value;
        }
    }

    public override FileLayout Layout => file.Label.Layout;

    public override bool HasWriters => store?.Opens.CountOpeners(file.Label.Path, writersOnly: true) > 0;

    private bool IsQueue => Layout.Type == FileType.Message;

    private bool Appends =>
        Options.Access == RecordAccess.Append || (Options.Writes && Layout.Type != FileType.Standard);

    public override byte[]? Read(int wanted = FileLayout.MaxRecordSize)
    {
        Require(Options.Reads);
        lock (file)
        {
            if (position >= file.Records.Count)
            {
                return null;
            }

            if (IsQueue)
            {
                byte[] oldest = file.Records.Read(0);
                file.Records.RemoveFirst();
                file.IsChanged = true;
                return oldest;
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
            int start = Appends ? file.Records.Count : position;
            int count = Layout.Format == RecordFormat.ByteStream ? record.Length : 1;
            if ((long)start + count > Layout.Limit && Layout.Type != FileType.Circular)
            {
                return false;
            }

            Hold(Layout.HasLengths ? file.Records.Size + record.Length : ((long)start + count) * Layout.RecordSize);
            file.Records.Write(start, record);
            file.IsChanged = true;
            if (Layout.Type == FileType.Circular && file.Records.Count > Layout.Limit)
            {
                file.Records.RemoveFirst();
            }

            position = IsQueue ? 0 : Math.Min(start + count, file.Records.Count);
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
        if (store is null || !(Options.Writes || IsQueue))
        {
            return;
        }

        lock (file)
        {
            if (file.IsChanged)
            {
                file.Label = keeper.WriteBack(Label, file.Records);
                file.Records.MarkStored();
                file.IsChanged = false;
            }
        }
    }

    public override bool TryLock()
    {
        Require(Options.WillLock);
        lock (file)
        {
            file.LockHolder ??= this;
            return file.LockHolder == this;
        }
    }

    public override bool Unlock()
    {
        Require(Options.WillLock);
        Flush();
        return ReleaseLock();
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
            ReleaseLock();
            keeper.OpenBytes -= bytesHeld;
            store?.Opens.Leave(file, Options);
        }

        base.Dispose();
    }

    internal override void Rename(ResolvedName target)
    {
        if (store is null)
        {
            file.Label = file.Label.Named(target);
        }
        else
        {
            Require(Options.IsExclusive && !IsQueue);
            Flush();
            keeper.DemandOwner(Name, file.Label);
            FileLabel moved = file.Label;
            store.Atomically(() =>
            {
                keeper.DemandUnchanged(file.Label);
                moved = keeper.Move(file.Label, target);
            });
            store.Opens.Move(file, moved);
        }

        Name = Name with { Path = target.Path, Lockword = target.Lockword, System = SystemFile.None };
    }

    private static FileLabel Restrict(FileLabel label, bool creatorOnly) =>
        creatorOnly ? label with { Access = AccessMatrix.CreatorOnly } : label;

    private bool ReleaseLock()
    {
        lock (file)
        {
            bool held = file.LockHolder == this;
            file.LockHolder = held ? null : file.LockHolder;
            return held;
        }
    }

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
