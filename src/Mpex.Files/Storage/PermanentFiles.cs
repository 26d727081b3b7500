using System.Buffers;

namespace Mpex.Files;

/// <summary>The files and directories in the image. Accounts and groups have rows here too, as directories.</summary>
internal sealed class PermanentFiles(Database database, OpenFiles opens) : FileStore(opens)
{
    private const string Columns = """
        directory, name, code, format, type, is_ascii, record_size, has_control, record_limit, blocking, extents,
        is_directory, eof, size, creator, lockword, access, is_released, created, modified, stamp
        """;

    private const string Values =
        "?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11, ?12, ?13, ?14, ?15, ?16, ?17, ?18, ?19, ?20, ?21";

    private const string AtPath = "WHERE directory = ?1 AND name = ?2";

    // No character of a name sorts after the tilde.
    private const string Below = "WHERE directory >= ?1 AND directory < ?1 || '~'";

    public override FileLabel? Find(FilePath path)
    {
        if (path == FilePath.Root)
        {
            return DirectoryLabel(path, "", DateTimeOffset.UnixEpoch);
        }

        return database.Query($"SELECT {Columns} FROM files {AtPath}", ReadLabel, path.Directory, path.Name)
            is [var label] ? label : null;
    }

    public override FileContent? Load(FilePath path) => database.Read(() => database.Query(
        $"SELECT {Columns}, bytes FROM files LEFT JOIN contents ON file = id {AtPath}",
        row => new FileContent(ReadLabel(row), row.Bytes()),
        path.Directory,
        path.Name) is [var content] ? WithAppended(content) : null);

    public override List<FileLabel> List(FileSet set)
    {
        List<FileLabel> found = [Find(FilePath.Root)!];
        foreach (string level in set.Levels)
        {
            found = [.. found.Where(label => label.IsDirectory).SelectMany(label => Matching(label.Path, level))];
        }

        return set.IsTree
            ? [.. found.SelectMany(label => label.IsDirectory ? ListTree(label.Path).Prepend(label) : [label])]
            : found;
    }

    public List<FileLabel> ListDirectory(FilePath directory) =>
        database.Query($"SELECT {Columns} FROM files WHERE directory = ?1 ORDER BY name", ReadLabel, directory.Inside);

    /// <summary>Everything below a directory. A directory comes before what it holds.</summary>
    public List<FileLabel> ListTree(FilePath directory) =>
        database.Query($"SELECT {Columns} FROM files {Below} ORDER BY directory, name", ReadLabel, directory.Inside);

    public long SectorsUnder(FilePath directory) =>
        database.Number($"SELECT sum((size + 4095) / 4096 * 16) FROM files {Below}", directory.Inside);

    public override void Store(FileLabel label, ReadOnlyMemory<byte> stored) => database.Write(() =>
    {
        database.Execute(
            $"INSERT INTO files ({Columns}) VALUES ({Values}) ON CONFLICT DO UPDATE SET ({Columns}) = ({Values})",
            ValuesOf(label));
        long id = IdOf(label.Path);
        database.Execute("DELETE FROM appended WHERE file = ?1", id);
        database.Execute("REPLACE INTO contents VALUES (?1, zeroblob(?2))", id, stored.Length);
        database.FillBlob("contents", "bytes", id, stored.Span);
    });

    /// <summary>SQLite copies a whole blob to lengthen it, so what is appended gets a row of its own.</summary>
    public override void Extend(FileLabel label, ReadOnlyMemory<byte> stored, int start) => database.Write(() =>
    {
        Relabel(label.Path, label);
        byte[] added = stored[start..].ToArray();
        database.Execute("INSERT INTO appended VALUES (?1, ?2, ?3)", IdOf(label.Path), start, added);
    });

    public void AddDirectory(FilePath path, string creator, DateTimeOffset now) =>
        Store(DirectoryLabel(path, creator, now), default);

    public override void Relabel(FilePath path, FileLabel label) => database.Write(() => database.Execute(
        $"UPDATE files SET ({Columns}) = ({Values}) WHERE directory = ?22 AND name = ?23",
        [.. ValuesOf(label), path.Directory, path.Name]));

    public override void Remove(FilePath path) =>
        database.Write(() => database.Execute($"DELETE FROM files {AtPath}", path.Directory, path.Name));

    public void RemoveTree(FilePath directory) => database.Write(() =>
    {
        Opens.DemandClosed(directory);
        database.Execute($"DELETE FROM files {Below}", directory.Inside);
        Remove(directory);
    });

    public override void Atomically(Action work) => database.Write(work);

    private static FileLabel DirectoryLabel(FilePath path, string creator, DateTimeOffset now) =>
        new(path, new FileLayout { RecordSize = 32, Limit = 67107839 })
        {
            IsDirectory = true,
            Creator = creator,
            Created = now,
            Modified = now,
        };

    private static object?[] ValuesOf(FileLabel label) =>
    [
        label.Path.Directory, label.Path.Name, label.Code, (int)label.Layout.Format, (int)label.Layout.Type,
        label.Layout.IsAscii, label.Layout.RecordSize, label.Layout.HasCarriageControl, label.Layout.Limit,
        label.Layout.BlockingFactor, label.Layout.Extents, label.IsDirectory, label.Eof, label.Size, label.Creator,
        label.Lockword, label.Access.Bits, label.IsReleased, label.Created.ToUnixTimeSeconds(),
        label.Modified.ToUnixTimeSeconds(), label.Stamp,
    ];

    private static FileLabel ReadLabel(Row row) => new(new FilePath(row.Text(), row.Text()), ReadLayout(row))
    {
        IsDirectory = row.Bool(),
        Eof = row.Int(),
        Size = row.Int(),
        Creator = row.Text(),
        Lockword = row.OptionalText(),
        Access = new AccessMatrix(row.Long()),
        IsReleased = row.Bool(),
        Created = ReadTime(row),
        Modified = ReadTime(row),
        Stamp = row.Long(),
    };

    private static FileLayout ReadLayout(Row row) => new()
    {
        Code = row.Int(),
        Format = (RecordFormat)row.Int(),
        Type = (FileType)row.Int(),
        IsAscii = row.Bool(),
        RecordSize = Math.Clamp(row.Int(), 1, FileLayout.MaxRecordSize),
        HasCarriageControl = row.Bool(),
        Limit = row.Int(),
        BlockingFactor = row.Int(),
        Extents = row.Int(),
    };

    private static DateTimeOffset ReadTime(Row row) =>
        DateTimeOffset.FromUnixTimeSeconds(Math.Clamp(row.Long(), int.MinValue, 50L * uint.MaxValue));

    private long IdOf(FilePath path) => database.Number($"SELECT id FROM files {AtPath}", path.Directory, path.Name);

    private FileContent WithAppended(FileContent start)
    {
        if (start.Stored.Length >= start.Label.Size)
        {
            return start;
        }

        var whole = new ArrayBufferWriter<byte>();
        whole.Write(start.Stored.Span);
        long id = IdOf(start.Label.Path);
        database.Query("SELECT bytes FROM appended WHERE file = ?1 ORDER BY start", row => row.Bytes(), id)
            .ForEach(part => whole.Write(part));
        return new FileContent(start.Label, whole.WrittenMemory);
    }

    private IEnumerable<FileLabel> Matching(FilePath directory, string pattern)
    {
        if (Wildcard.IsPattern(pattern))
        {
            return ListDirectory(directory).Where(label => Wildcard.Matches(pattern, label.Path.Name));
        }

        return Find(directory.Child(pattern)) is { } found ? [found] : [];
    }
}
