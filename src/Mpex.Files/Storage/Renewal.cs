// Renewal: bringing the product's own files in an image up to this release.
//
// The table "shipped" remembers the stamp with which each such file arrived. A file whose shipped version has not
// changed is left alone, whatever a manager did to it. If it has changed and the image holds something else than what
// was shipped, that is somebody's work: it is kept beside the new file, as NAME.kept.
using System.Buffers.Binary;
using System.Security.Cryptography;

namespace Mpex.Files;

internal static class Renewal
{
    private const string Marker = "renewed from";

    /// <returns>The files that were set aside, under their new names.</returns>
    public static List<FilePath> Apply(Database database, string systemPath)
    {
        // Length and time tell a release from another without a second database being opened at every start.
        var file = new FileInfo(systemPath);
        string release = $"{file.Length} {file.LastWriteTimeUtc.Ticks}";
        var settings = new Settings(database);
        List<FilePath> kept = [];
        if (settings.Get("", Marker) != release)
        {
            using var system = new Database(systemPath, DatabaseMode.ReadOnly);
            database.Write(() =>
            {
                kept = Renew(database, system);
                settings.Set("", Marker, release);
            });
        }

        return kept;
    }

    /// <summary>Gives each file a stamp that is the same in every build in which the file is.</summary>
    public static void StampByContent(Database system) => system.Write(() =>
    {
        var files = new PermanentFiles(system, new OpenFiles());
        foreach (FileLabel label in files.ListTree(FilePath.Root).Where(label => !label.IsDirectory))
        {
            byte[] name = RecordText.Encode($"{label.Path.Hfs} {label.Layout} {label.Access}");
            byte[] hash = SHA256.HashData([.. name, .. files.Load(label).Stored.Span]);
            files.Relabel(label.Path, label with { Stamp = BinaryPrimitives.ReadInt64BigEndian(hash) });
        }
    });

    private static List<FilePath> Renew(Database database, Database system)
    {
        List<FilePath> kept = [];
        var files = new PermanentFiles(database, new OpenFiles());
        var source = new PermanentFiles(system, new OpenFiles());
        Dictionary<string, long> shipped =
            database.Query("SELECT path, stamp FROM shipped", row => (row.Text(), row.Long())).ToDictionary();
        database.Execute("DELETE FROM shipped");
        AddGroups(database, system, files);

        foreach (FileLabel label in source.ListTree(FilePath.Root))
        {
            long? before = shipped.Remove(label.Path.Hfs, out long stamp) ? stamp : null;
            if ((before != label.Stamp || label.IsDirectory) && files.Find(label.Path.Parent) is { IsDirectory: true })
            {
                Install(files, source, label, before, kept);
            }

            database.Execute("INSERT INTO shipped VALUES (?1, ?2)", label.Path.Hfs, label.Stamp);
        }

        foreach ((string path, long stamp) in shipped)
        {
            if (files.Find(FilePath.Root.Follow(path)) is { IsDirectory: false } withdrawn && withdrawn.Stamp == stamp)
            {
                files.Remove(withdrawn.Path);
            }
        }

        return kept;
    }

    private static void AddGroups(Database database, Database system, PermanentFiles files)
    {
        List<Group> groups = new AccountTables(system).Groups(Account.System, null);
        groups.FindAll(group => files.Find(group.Path) is null).ForEach(new AccountTables(database).Save);
    }

    private static void Install(
        PermanentFiles files, PermanentFiles source, FileLabel label, long? stampBefore, List<FilePath> kept)
    {
        FileLabel? present = files.Find(label.Path);
        if (present?.Stamp == label.Stamp || present is { IsDirectory: true } || IsOtherAccount(label))
        {
            return;
        }

        if (present is not null && present.Stamp != stampBefore)
        {
            FilePath aside = present.Path;
            while (files.Find(aside) is not null)
            {
                aside = aside with { Name = aside.Name + ".kept" };
            }

            files.Relabel(present.Path, present with { Path = aside });
            kept.Add(aside);
        }

        files.Store(label, source.Load(label).Stored);
    }

    /// <summary>Accounts such as DEMO are the users' once the image is made.</summary>
    private static bool IsOtherAccount(FileLabel label) =>
        label.Path.Child("").Account is not (null or Account.System);
}
