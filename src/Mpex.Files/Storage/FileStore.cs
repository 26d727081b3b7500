namespace Mpex.Files;

/// <summary>The files of one domain, by path. A store checks nothing: <see cref="FileKeeper"/> does.</summary>
internal abstract class FileStore(OpenFiles opens)
{
    public OpenFiles Opens => opens;

    public abstract FileLabel? Find(FilePath path);

    public abstract FileContent? Load(FilePath path);

    public FileContent Load(FileLabel label) =>
        Load(label.Path) ?? throw new FileSystemException(FileError.NoSuchPermanentFile, label.Path.ToString());

    /// <summary>The members of a set, ordered by directory and name.</summary>
    public abstract List<FileLabel> List(FileSet set);

    /// <summary>Adds or replaces a file.</summary>
    public abstract void Store(FileLabel label, ReadOnlyMemory<byte> stored);

    /// <summary>Stores a file that has only grown: it holds its first <paramref name="start"/> bytes already.</summary>
    public virtual void Extend(FileLabel label, ReadOnlyMemory<byte> stored, int start) => Store(label, stored);

    /// <summary>Gives a file a new label, whose path may differ.</summary>
    public abstract void Relabel(FilePath path, FileLabel label);

    public abstract void Remove(FilePath path);

    public abstract void Atomically(Action work);
}
