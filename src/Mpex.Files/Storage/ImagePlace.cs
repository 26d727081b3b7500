namespace Mpex.Files;

/// <summary>Where an image lies on the host, and how a new one gets there without harm to what is there.</summary>
internal static class ImagePlace
{
    /// <summary>The full path of the file itself, behind any link.</summary>
    /// <exception cref="ImageException">The path cannot name an image.</exception>
    public static string Find(string path)
    {
        var file = new FileInfo(path);
        string place = file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(true)!.FullName;
        return Directory.Exists(place) ? throw new ImageException(path, "this is a folder, not an image") : place;
    }

    /// <summary>As <see cref="Find"/>. An empty file, as mktemp leaves one, makes way for an image.</summary>
    public static string Prepare(string path)
    {
        string place = Find(path);
        if (new FileInfo(place) is { Exists: true, Length: 0 } && IsEmptyOrdinaryFile(place))
        {
            File.Delete(place);
        }

        return place;
    }

    /// <summary>Has a file written under another name and then moves it, so that nobody sees half of it.</summary>
    /// <returns>False if the file has appeared meanwhile.</returns>
    public static bool Publish(string path, bool replace, Action<string> write)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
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

    /// <summary>A device or a pipe has no length either, but only an ordinary file can be given one.</summary>
    private static bool IsEmptyOrdinaryFile(string path)
    {
        try
        {
            using var file = File.Open(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
            if (file.Length > 0)
            {
                // Another process has made the image meanwhile.
                return false;
            }

            file.SetLength(0);
            return true;
        }
        catch (FileNotFoundException)
        {
            return false;
        }
        catch (Exception refusal) when (refusal is IOException or NotSupportedException)
        {
            throw new ImageException(path, "this is a device or a pipe, not an image");
        }
    }
}
