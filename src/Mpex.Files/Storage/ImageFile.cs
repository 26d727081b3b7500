namespace Mpex.Files;

/// <summary>The image as a host file: making one, and deciding whether one is usable.</summary>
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

    public static void CreateIfMissing(string path, TimeProvider time, string? system)
    {
        if (Directory.Exists(path))
        {
            throw new ImageException(path, "this is a folder, not an image");
        }

        // An empty file, as mktemp leaves one, is a place for an image.
        bool empty = new FileInfo(path) is { Exists: true, Length: 0 };
        if (empty || !File.Exists(path))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            Publish(path, replace: empty, draft => Fill(draft, time, system));
        }
    }

    /// <summary>Has a file written under another name and then moves it, so that nobody sees half of it.</summary>
    /// <returns>False if the file has appeared meanwhile.</returns>
    public static bool Publish(string path, bool replace, Action<string> write)
    {
        string draft = $"{path}.{Path.GetRandomFileName()}";
        try
        {
            write(draft);
            using (var written = new FileStream(draft, FileMode.Open, FileAccess.Write))
            {
                written.Flush(flushToDisk: true);
            }

            File.Move(draft, path, replace);
            return true;
        }
        catch (IOException) when (!replace && File.Exists(path))
        {
            return false;
        }
        finally
        {
            File.Delete(draft);
        }
    }

    /// <summary>
    /// Connects for writing, or else for reading, if the file, its folder or its disc allows no more.
    /// </summary>
    public static Database Connect(string path)
    {
        Database? writer = null;
        try
        {
            writer = new FileInfo(path).IsReadOnly ? null : new Database(path, readOnly: false);
            if (writer is { IsReadOnly: false })
            {
                return writer;
            }
        }
        catch (FileSystemException refusal) when (refusal.Error == FileError.InconsistentWithAccess)
        {
            // The log cannot be made beside the image.
        }

        writer?.Dispose();
        return new Database(path, readOnly: true);
    }

    public static Database Open(string path, string? system)
    {
        Database database = Connect(path);
        try
        {
            if (CheckFormat(database, path) < Schema.Version)
            {
                Schema.Migrate(database);
            }

            if (system is not null && !database.IsReadOnly)
            {
                Renewal.Apply(database, system);
            }

            return database;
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

    private static void Fill(string draft, TimeProvider time, string? system)
    {
        if (system is not null)
        {
            // File.Copy would also copy the permissions of a read-only installation.
            using FileStream from = File.OpenRead(system);
            using FileStream to = File.Create(draft);
            from.CopyTo(to);
            return;
        }

        using var database = new Database(draft, readOnly: false);

        // Large pages make a program of megabytes several times quicker to store.
        database.ExecuteScript("PRAGMA page_size = 32768; PRAGMA journal_mode = WAL");
        Schema.Migrate(database);
        new AccountDirectory(database, new PermanentFiles(database, new OpenFiles()), time)
            .Add(new Account(Account.System) { Capabilities = CapabilitySets.All }, Identity.System.User);
    }
}
