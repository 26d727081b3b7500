namespace Mpex.Files;

/// <summary>What a session does to files without reading or writing them.</summary>
public sealed class FileDirectory
{
    private readonly FileSystem files;
    private readonly FileKeeper keeper;

    internal FileDirectory(FileSystem files, FileKeeper keeper)
    {
        this.files = files;
        this.keeper = keeper;
    }

    /// <summary>Completes a name that may hold wildcards.</summary>
    public FileSet ParseSet(string text) => FileSet.Parse(text, files.CurrentDirectory, files.Identity.Account);

    public IReadOnlyList<FileLabel> List(string set, FileDomain domain = FileDomain.Permanent) =>
        List(ParseSet(set), domain);

    /// <summary>The members of a set, in order. Only a set in HFS syntax takes in directories.</summary>
    public IReadOnlyList<FileLabel> List(FileSet set, FileDomain domain = FileDomain.Permanent)
    {
        List<FileLabel> labels = files.InSnapshot(() => keeper.StoreOf(domain).List(set));
        if (!set.IsHfs)
        {
            labels.RemoveAll(label => label.IsDirectory || !label.Path.HasMpeName);
        }

        return labels;
    }

    /// <summary>Which account, group or directory is missing above the members of a set, if any is.</summary>
    public FileError? MissingAbove(FileSet set) => keeper.MissingDirectory(set.Base.Child("@"));

    /// <summary>How many openers a file has in this host process.</summary>
    public int CountOpeners(FileLabel label) => keeper.StoreOf(label.Domain).Opens.CountOpeners(label.Path);

    /// <summary>Makes an empty file, permanent unless the designator says otherwise.</summary>
    public FileLabel Build(Designator name, FileLayout layout)
    {
        ResolvedName resolved = ResolveNamed(name);
        FileDomain domain = resolved.Domain ?? FileDomain.Permanent;
        return keeper.Add(keeper.NewLabel(resolved, layout) with { Domain = domain }, default);
    }

    public void Purge(Designator name) => Change(name, (resolved, label, store) =>
    {
        keeper.Demand(resolved, label, AccessMode.Write);
        store.Remove(label.Path);
    });

    /// <summary>Renames a file within its domain. The new name's lockword, or none, replaces the old.</summary>
    public void Rename(Designator from, Designator to)
    {
        ResolvedName target = ResolveNamed(to);
        Change(from, (resolved, label, _) =>
        {
            keeper.DemandOwner(resolved, label);
            keeper.Move(label, target);
        });
    }

    /// <summary>Renames a file that is new, or that its owner has open exclusively.</summary>
    public void Rename(RecordFile file, Designator to) => file.Rename(ResolveNamed(to));

    /// <summary>Makes a temporary file permanent. $OLDPASS needs a new name.</summary>
    public void Save(Designator name, Designator? newName = null)
    {
        ResolvedName target = ResolveNamed(newName ?? name);
        Change(name with { Domain = FileDomain.Temporary }, (resolved, label, store) =>
        {
            keeper.DemandOwner(resolved, label);
            FileLabel saved = newName is null ? label : label.Named(target);
            keeper.Add(saved with { Domain = FileDomain.Permanent }, store.Load(label).Stored);
            store.Remove(label.Path);
        });
    }

    /// <summary>RELEASE, or with false SECURE.</summary>
    public void SetReleased(Designator name, bool released) =>
        Relabel(name, label => label with { IsReleased = released });

    public void SetAccess(Designator name, AccessMatrix access) =>
        Relabel(name, label => label with { Access = access });

    public void MakeDirectory(string name) => files.Atomically(() =>
    {
        FilePath path = ResolveNamed(Designator.Actual(name)).Path;
        keeper.DemandVacant(path, FileDomain.Permanent);
        keeper.Permanent.AddDirectory(path, files.Identity.QualifiedUser, files.Image.Time.GetUtcNow());
    });

    /// <summary>Removes an HFS directory, which must be empty unless its whole tree is to go.</summary>
    public void PurgeDirectory(string name, bool tree = false) => files.Atomically(() =>
    {
        FilePath path = GetDirectory(name);
        if (path == FilePath.Root || IsAccountOrGroup(path))
        {
            throw new FileSystemException(
                FileError.InvalidOperation, path.Hfs, "PURGEACCT and PURGEGROUP remove accounts and groups");
        }

        keeper.DemandSave(path);
        foreach (FileLabel label in keeper.Permanent.ListTree(path))
        {
            if (!tree)
            {
                throw new FileSystemException(FileError.DirectoryNotEmpty, path.Hfs);
            }

            if (!label.IsDirectory)
            {
                keeper.Demand(new ResolvedName(label.Path) { Lockword = "" }, label, AccessMode.Write);
            }
        }

        keeper.Permanent.RemoveTree(path);
    });

    /// <summary>Changes the current directory; without a name, to the logon group.</summary>
    public void ChangeDirectory(string? name) => files.CurrentDirectory =
        name is null ? FilePath.OfGroup(files.Identity.Group, files.Identity.Account) : GetDirectory(name);

    private bool IsAccountOrGroup(FilePath path) => path.Directory == "/"
        ? files.Accounts.FindAccount(path.Name) is not null
        : path.Parent.Directory == "/" && files.Accounts.FindGroup(path.Name, path.Parent.Name) is not null;

    private FilePath GetDirectory(string name)
    {
        FilePath path = ResolveNamed(Designator.Actual(name)).Path;
        return keeper.Permanent.Find(path) is { IsDirectory: true }
            ? path
            : throw new FileSystemException(FileError.NoSuchDirectory, path.Hfs);
    }

    private ResolvedName ResolveNamed(Designator name)
    {
        ResolvedName resolved = files.Resolve(name);
        return resolved.System == SystemFile.None
            ? resolved
            : throw new FileSystemException(FileError.InvalidReference, name.Text, "a system file cannot stand here");
    }

    private void Relabel(Designator name, Func<FileLabel, FileLabel> change) => Change(name, (resolved, label, store) =>
    {
        keeper.DemandOwner(resolved, label);
        store.Relabel(label.Path, change(label));
    });

    /// <summary>Does something to a file that exists and that nobody has open, as one transaction.</summary>
    private void Change(Designator name, Action<ResolvedName, FileLabel, FileStore> change)
    {
        ResolvedName resolved = keeper.WithLockword(files.Resolve(name));
        FileStore store = keeper.StoreOf(keeper.Get(resolved).Domain);
        store.Atomically(() =>
        {
            store.Opens.DemandClosed(resolved.Path);
            change(resolved, keeper.Get(resolved), store);
        });
    }
}
