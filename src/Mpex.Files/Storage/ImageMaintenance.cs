namespace Mpex.Files;

/// <summary>What a check found: the size of the image, and one line for each fault.</summary>
public sealed record ImageReport(int Format, int Accounts, int Files, IReadOnlyList<string> Faults);

/// <summary>Checking and copying an image, which may be in use meanwhile.</summary>
public static class ImageMaintenance
{
    private static readonly string[] FaultQueries =
    [
        "SELECT integrity_check FROM pragma_integrity_check WHERE integrity_check <> 'ok'",
        "SELECT 'a row of ' || \"table\" || ' belongs to nothing' FROM pragma_foreign_key_check",
        """
        SELECT directory || name || ' lies in no directory' FROM files WHERE directory <> '/'
        AND directory NOT IN (SELECT directory || name || '/' FROM files WHERE is_directory)
        """,
        """
        SELECT path || ' has no directory'
        FROM (SELECT '/' || name AS path FROM accounts UNION SELECT '/' || account || '/' || name FROM groups)
        WHERE path NOT IN (SELECT directory || name FROM files WHERE is_directory)
        """,
    ];

    /// <exception cref="ImageException">The file is unusable.</exception>
    public static ImageReport Check(string path) => Using(path, database => database.Read(() =>
    {
        List<string> faults = [.. FaultQueries.SelectMany(query => database.Query(query, row => row.Text()))];
        var files = new PermanentFiles(database, new OpenFiles());
        List<FileLabel> labels = files.ListTree(FilePath.Root).FindAll(label => !label.IsDirectory);
        faults.AddRange(labels.Select(label => FaultOf(files, label)).OfType<string>());
        int accounts = new AccountTables(database).Accounts(null).Count;
        return new ImageReport(Schema.VersionOf(database), accounts, labels.Count, faults);
    }));

    /// <summary>Writes a compact copy of one moment of the image.</summary>
    /// <exception cref="ImageException">The image is unusable, or the copy cannot be written.</exception>
    public static void Backup(string path, string copy, bool replace) =>
        Using(path, database => ImageFile.Guard(copy, () => WriteCopy(database, path, copy, replace)));

    /// <summary>As <see cref="Backup"/>, for the image that supplies the SYS files to others.</summary>
    public static void Ship(string path, string copy) => Using(path, database =>
    {
        Renewal.StampByContent(database);
        return WriteCopy(database, path, copy, replace: true);
    });

    private static string WriteCopy(Database database, string path, string copy, bool replace)
    {
        copy = ImagePlace.Prepare(copy);
        if (copy == ImagePlace.Find(path) || File.Exists(ImageFile.LogOf(copy)))
        {
            throw new ImageException(copy, "this image is in use, or was not closed");
        }

        bool written = ImagePlace.Publish(copy, replace, draft =>
        {
            database.Execute("VACUUM INTO ?1", draft);
            using var copied = new Database(draft);
            copied.ExecuteScript("PRAGMA journal_mode = WAL");
        });
        return written ? copy : throw new ImageException(copy, "the file exists");
    }

    private static T Using<T>(string path, Func<Database, T> work) => ImageFile.Guard(path, () =>
    {
        var file = new FileInfo(ImagePlace.Find(path));
        if (file is not { Exists: true, Length: > 0 })
        {
            throw new ImageException(path, file.Exists ? "the file is empty" : "there is no such file");
        }

        using Database database = ImageFile.Connect(file.FullName);
        ImageFile.CheckFormat(database, path);
        return work(database);
    });

    private static string? FaultOf(PermanentFiles files, FileLabel label)
    {
        try
        {
            ReadOnlyMemory<byte> stored = files.Load(label).Stored;
            return stored.Length == label.Size && new RecordBuffer(label.Layout, stored).Count == label.Eof
                ? null
                : $"{label.Path}: the content does not fit the label";
        }
        catch (FileSystemException failure)
        {
            return $"{label.Path}: {failure.Detail ?? failure.Message}";
        }
    }
}
