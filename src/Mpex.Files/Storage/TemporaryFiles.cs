namespace Mpex.Files;

/// <summary>A session's temporary files. They live in memory, so nothing is left of them when it ends.</summary>
internal sealed class TemporaryFiles() : FileStore(new OpenFiles())
{
    private const long MaxBytes = 2L * FileLayout.MaxBytes;
    private const int LabelBytes = 4096;

    private readonly Dictionary<string, FileContent> files = [];
    private long bytesHeld;

    public override FileLabel? Find(FilePath path) => Load(path)?.Label;

    public override FileContent? Load(FilePath path) => files.Count == 0 ? null : files.GetValueOrDefault(path.Hfs);

    public override List<FileLabel> List(FileSet set) =>
    [
        .. files.Values.Select(file => file.Label).Where(label => set.Contains(label.Path))
            .OrderBy(label => label.Path.Directory, StringComparer.Ordinal)
            .ThenBy(label => label.Path.Name, StringComparer.Ordinal),
    ];

    public override void Store(FileLabel label, ReadOnlyMemory<byte> stored)
    {
        if (bytesHeld + stored.Length + LabelBytes > MaxBytes)
        {
            throw new FileSystemException(
                FileError.OutOfSpace,
                label.Path.ToString(),
                $"temporary files hold at most {MaxBytes >> 20} MB in all");
        }

        Remove(label.Path);
        files[label.Path.Hfs] = new FileContent(label, stored);
        bytesHeld += stored.Length + LabelBytes;
    }

    public override void Relabel(FilePath path, FileLabel label)
    {
        if (files.Remove(path.Hfs, out FileContent? file))
        {
            files[label.Path.Hfs] = new FileContent(label, file.Stored);
        }
    }

    public override void Remove(FilePath path)
    {
        if (files.Remove(path.Hfs, out FileContent? file))
        {
            bytesHeld -= file.Stored.Length + LabelBytes;
        }
    }

    public override void Atomically(Action work) => work();
}
