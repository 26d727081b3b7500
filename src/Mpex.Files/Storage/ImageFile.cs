namespace Mpex.Files;

/// <summary>The image as a database: making one, and deciding whether one is usable.</summary>
internal static class ImageFile
{
    /// <summary>Turns every failure of the work into an <see cref="ImageException"/>.</summary>
    public static T Guard<T>(string path, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (FileSystemException failure)
        {
            throw new ImageException(path, failure.Detail ?? failure.Message);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new ImageException(path, failure.Message);
        }
    }

    /// <summary>The write-ahead log, which exists while the image is open and after a kill.</summary>
    public static string LogOf(string path) => path + "-wal";

    /// <summary>Writes a copy of the system image, or without one an image that has only MANAGER.SYS.</summary>
    public static void Make(string draft, TimeProvider time, string? system)
    {
        if (system is not null)
        {
            // File.Copy would also copy the permissions of a read-only installation.
            using FileStream from = File.OpenRead(system);
            using FileStream to = File.Create(draft);
            from.CopyTo(to);
            return;
        }

        using var database = new Database(draft);

        // Large pages make a program of megabytes several times quicker to store.
        database.ExecuteScript("PRAGMA page_size = 32768; PRAGMA journal_mode = WAL");
        Schema.Migrate(database);
        new AccountDirectory(database, new PermanentFiles(database, new OpenFiles()), time)
            .Add(new Account(Account.System) { Capabilities = CapabilitySets.All }, Identity.System.User);
    }

    /// <summary>Connects for writing, or for reading if the file, its folder or its disc allows no more.</summary>
    public static Database Connect(string path)
    {
        Database? writer = null;
        try
        {
            writer = new FileInfo(path).IsReadOnly ? null : new Database(path);
            if (writer is { IsReadOnly: false })
            {
                return writer;
            }
        }
        catch (FileSystemException refusal) when (refusal.Error == FileError.InconsistentWithAccess)
        {
            // The log cannot be made beside the image.
        }
        catch (FileSystemException refusal) when (refusal.Error == FileError.OutOfSpace && !HasLoggedChanges(path))
        {
            return new Database(path, DatabaseMode.ReadOnFullDisc);
        }

        writer?.Dispose();
        return new Database(path, DatabaseMode.ReadOnly);
    }

    /// <summary>Connects, and migrates and renews the image as far as it needs that.</summary>
    public static (Database Database, List<FilePath> KeptAside) Open(string path, string? system)
    {
        Database database = Connect(path);
        try
        {
            if (CheckFormat(database, path) < Schema.Version)
            {
                Schema.Migrate(database);
            }

            return (database, system is null || database.IsReadOnly ? [] : Renewal.Apply(database, system));
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    /// <summary>The image's format number, if this release can read it.</summary>
    public static int CheckFormat(Database database, string path)
    {
        if (database.Number("PRAGMA application_id") != Schema.ApplicationId)
        {
            throw new ImageException(path, "the file is no mpex image");
        }

        int version = Schema.VersionOf(database);
        return version <= Schema.Version ? version : throw new ImageException(
            path,
            $"a newer mpex made this image: its format is {version}, and this release reads up to {Schema.Version}");
    }

    private static bool HasLoggedChanges(string path) => new FileInfo(LogOf(path)) is { Exists: true, Length: > 0 };
}
