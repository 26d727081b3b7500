namespace Mpex.Files;

/// <summary>Finds, adds and replaces files for one user, in both domains, under the rules of the file system.</summary>
internal sealed class FileKeeper(Image image, Database database, Identity identity)
{
    private const long MaxOpenBytes = 2L * FileLayout.MaxBytes;

    private readonly AccountTables accounts = new(database);
    private readonly AccessPolicy policy = new(new AccountTables(database));
    private readonly TemporaryFiles temporary = new();

    public Identity Identity { get; set; } = identity;

    public IFileDevices? Devices { get; set; }

    public PermanentFiles Permanent { get; } = new(database, image.Opens);

    /// <summary>The size of the session's open files, which are held in memory.</summary>
    public long OpenBytes { get; set; }

    public FileStore StoreOf(FileDomain domain) => domain == FileDomain.Temporary ? temporary : Permanent;

    public FileLabel? Find(ResolvedName name) =>
        (name.Domain == FileDomain.Permanent ? null : temporary.Find(name.Path))
        ?? (name.Domain == FileDomain.Temporary ? null : Permanent.Find(name.Path));

    public FileContent? Load(ResolvedName name) =>
        (name.Domain == FileDomain.Permanent ? null : temporary.Load(name.Path))
        ?? (name.Domain == FileDomain.Temporary ? null : Permanent.Load(name.Path));

    public FileLabel Get(ResolvedName name) => Find(name) ?? throw Missing(name);

    public FileSystemException Missing(ResolvedName name) => name switch
    {
        { IsDevice: true } => new FileSystemException(FileError.InconsistentWithDevice, name.ToString()),
        { System: not SystemFile.None } => new FileSystemException(FileError.NoPassedFile, FilePath.OldPassName),
        { Domain: FileDomain.Temporary } => new FileSystemException(FileError.NoSuchTemporaryFile, name.ToString()),
        _ => new FileSystemException(MissingDirectory(name.Path) ?? FileError.NoSuchPermanentFile, name.ToString()),
    };

    /// <summary>What is missing of the directories above a path, if anything is.</summary>
    public FileError? MissingDirectory(FilePath path)
    {
        if (Permanent.Find(path.Parent) is { IsDirectory: true })
        {
            return null;
        }

        if (!path.IsDirectlyInGroup)
        {
            return FileError.NoSuchDirectory;
        }

        return Permanent.Find(path.Parent.Parent) is null ? FileError.NoSuchAccount : FileError.NoSuchGroup;
    }

    public bool Allows(FileLabel label, AccessMode mode) => policy.Allows(Identity, label, mode);

    public void Demand(ResolvedName name, FileLabel label, AccessMode mode)
    {
        DemandFile(label);
        policy.Demand(Identity, label, mode, () => LockwordOf(name));
    }

    public void DemandOwner(ResolvedName name, FileLabel label)
    {
        DemandFile(label);
        AccessPolicy.DemandOwner(Identity, label, () => LockwordOf(name));
    }

    /// <summary>
    /// The name with its file's lockword, asked for now so that nobody types while the image is locked.
    /// </summary>
    public ResolvedName WithLockword(ResolvedName name) =>
        Find(name) is { Lockword: not null } ? name with { Lockword = LockwordOf(name) ?? "" } : name;

    /// <summary>Checks that a new file or directory can take this path.</summary>
    public void DemandVacant(FilePath path, FileDomain domain)
    {
        if (MissingDirectory(path) is { } missing)
        {
            throw new FileSystemException(missing, path.ToString());
        }

        bool permanent = domain == FileDomain.Permanent;
        if (permanent)
        {
            DemandSave(path);
        }

        if (StoreOf(domain).Find(path) is not null)
        {
            throw new FileSystemException(
                permanent ? FileError.DuplicatePermanentFile : FileError.DuplicateTemporaryFile, path.ToString());
        }
    }

    public void DemandRoom(long bytes)
    {
        if (OpenBytes + bytes > MaxOpenBytes)
        {
            throw new FileSystemException(
                FileError.OutOfSpace, detail: $"a session's open files hold at most {MaxOpenBytes >> 20} MB in all");
        }
    }

    public void DemandSave(FilePath path) => policy.DemandSave(Identity, path);

    public FileLabel NewLabel(ResolvedName name, FileLayout layout)
    {
        AccessPolicy.DemandCode(Identity, name.Path, layout.Code);
        if (layout.RecordSize is < 1 or > FileLayout.MaxRecordSize)
        {
            throw new FileSystemException(
                FileError.IllegalParameter, name.ToString(), $"a record has 1 to {FileLayout.MaxRecordSize} bytes");
        }

        return new FileLabel(name.Path, layout).Named(name) with
        {
            Domain = FileDomain.Temporary,
            Creator = Identity.QualifiedUser,
            Created = image.Time.GetUtcNow(),
        };
    }

    /// <summary>Enters a file under a name that must be free.</summary>
    public FileLabel Add(FileLabel label, ReadOnlyMemory<byte> stored) =>
        Store(label, stored, () => DemandVacant(label.Path, label.Domain));

    /// <summary>Makes a file $OLDPASS.</summary>
    public FileLabel Pass(FileLabel label, ReadOnlyMemory<byte> stored) =>
        Store(label, stored, () => temporary.Opens.DemandClosed(label.Path));

    /// <summary>Stores new content for an open file, unless another host process has changed it meanwhile.</summary>
    public FileLabel WriteBack(FileLabel label, RecordBuffer records) =>
        Store(label, records.Snapshot(), () => DemandUnchanged(label), records.AppendedAt);

    /// <summary>Gives a file another path in its domain, and the lockword of its new name.</summary>
    public FileLabel Move(FileLabel label, ResolvedName target)
    {
        if (target.Path != label.Path)
        {
            DemandVacant(target.Path, label.Domain);
        }

        FileLabel moved = label.Named(target);
        StoreOf(label.Domain).Relabel(label.Path, moved);
        if (label.Domain == FileDomain.Permanent && target.Path.Directory != label.Path.Directory)
        {
            DemandWithinLimits(target.Path);
        }

        return moved;
    }

    public void DemandUnchanged(FileLabel label)
    {
        if (StoreOf(label.Domain).Find(label.Path)?.Stamp != label.Stamp)
        {
            throw new FileSystemException(
                FileError.BeingAccessed, label.Path.ToString(), "another process changed the file while it was open");
        }
    }

    /// <summary>Gives a name this content. A file that has the name keeps its creator, lockword and security.</summary>
    public FileLabel Replace(ResolvedName name, FileLayout layout, ReadOnlyMemory<byte> stored)
    {
        int eof = new RecordBuffer(layout, stored).Count;
        layout = layout with { Limit = Math.Max(layout.Limit, Math.Max(eof, 1)) };
        FileLabel label = NewLabel(name, layout) with { Eof = eof };
        if (name.System != SystemFile.None)
        {
            return Pass(label, stored);
        }

        name = WithLockword(name with { Domain = DomainToWrite(name) });
        FileStore store = StoreOf(name.Domain!.Value);
        store.Atomically(() =>
        {
            if (store.Find(name.Path) is { } old)
            {
                Demand(name, old, AccessMode.Write);
                FileLabel kept = old with { Layout = layout, Eof = eof };
                label = Store(kept, stored, () => store.Opens.DemandClosed(old.Path));
            }
            else
            {
                label = Add(label with { Domain = name.Domain.Value }, stored);
            }
        });
        return label;
    }

    /// <summary>Checks the FILES= limits above a path, after a change and before it is committed.</summary>
    public void DemandWithinLimits(FilePath path)
    {
        if (path.Account is not { } name || accounts.Accounts(name) is not [var account])
        {
            return;
        }

        if (account.Limits.Sectors is { } accountLimit && Permanent.SectorsUnder(account.Path) > accountLimit)
        {
            throw new FileSystemException(FileError.OutOfAccountSpace, path.ToString());
        }

        if (path.Group is not null
            && accounts.Groups(name, path.Group) is [{ Limits.Sectors: { } groupLimit } group]
            && Permanent.SectorsUnder(group.Path) > groupLimit)
        {
            throw new FileSystemException(FileError.OutOfGroupSpace, path.ToString());
        }
    }

    private static void DemandFile(FileLabel label)
    {
        if (label.IsDirectory)
        {
            throw new FileSystemException(FileError.IsDirectory, label.Path.Hfs);
        }
    }

    private FileDomain DomainToWrite(ResolvedName name) => name.Equation?.Disposition switch
    {
        Disposition.Temporary => FileDomain.Temporary,
        Disposition.Permanent => FileDomain.Permanent,
        _ => name.Domain ?? (temporary.Find(name.Path) is null ? FileDomain.Permanent : FileDomain.Temporary),
    };

    private string? LockwordOf(ResolvedName name) => name.Lockword ?? Devices?.AskLockword(name.Path);

    private FileLabel Store(FileLabel label, ReadOnlyMemory<byte> stored, Action check, int? appendedAt = null)
    {
        if (stored.Length > FileLayout.MaxBytes)
        {
            throw RecordBuffer.TooLarge();
        }

        label = label with
        {
            Size = stored.Length,
            Modified = image.Time.GetUtcNow(),
            Stamp = Random.Shared.NextInt64(),
        };
        FileStore store = StoreOf(label.Domain);
        store.Atomically(() =>
        {
            check();
            if (appendedAt is { } start)
            {
                store.Extend(label, stored, start);
            }
            else
            {
                store.Store(label, stored);
            }

            if (label.Domain == FileDomain.Permanent)
            {
                DemandWithinLimits(label.Path);
            }
        });
        return label;
    }
}
