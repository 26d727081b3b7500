using Mpex.Files;

namespace Mpex.Host.Transfer;

/// <param name="Path">Where the file is on the host.</param>
/// <param name="RelativeName">Its name, or its path below the folder that was named, with forward slashes.</param>
internal sealed record HostFile(string Path, string RelativeName);

/// <summary>Finds and reads what a host name stands for: one file, a folder's files, or a wildcard's matches.</summary>
internal static class HostFiles
{
    public static bool IsOneFile(string name) => !Directory.Exists(name) && (File.Exists(name) || !IsPattern(name));

    public static List<HostFile> Expand(string name)
    {
        if (File.Exists(name))
        {
            return [new HostFile(name, Path.GetFileName(name))];
        }

        bool isFolder = Directory.Exists(name);
        string folder = isFolder ? name : Path.GetDirectoryName(name) is { Length: > 0 } parent ? parent : ".";
        if (!isFolder && !(IsPattern(name) && Directory.Exists(folder)))
        {
            throw new TransferException($"{name}: there is no such file");
        }

        // A link in a folder may lead out of it, or round in a circle.
        var options = new EnumerationOptions
        {
            RecurseSubdirectories = isFolder,
            IgnoreInaccessible = false,
            AttributesToSkip = FileAttributes.Hidden | FileAttributes.System
                | (isFolder ? FileAttributes.ReparsePoint : 0),
        };
        List<HostFile> found = TransferException.Naming(name, () =>
            Directory.EnumerateFiles(folder, isFolder ? "*" : Path.GetFileName(name), options)
                .Select(path => new HostFile(path, RelativeName(folder, path)))
                .OrderBy(file => file.RelativeName, StringComparer.Ordinal)
                .ToList());
        return found.Count > 0 ? found : throw new TransferException($"{name}: no files found");
    }

    public static byte[] Read(string path)
    {
        using FileStream stream = File.OpenRead(path);
        return Read(stream, path);
    }

    public static byte[] Read(Stream stream, string origin)
    {
        // A pipe or a device tells no length, so the limit is also checked on the way.
        long length = stream.CanSeek ? stream.Length : 0;
        using var bytes = new MemoryStream(length <= FileLayout.MaxBytes ? (int)length : 0);
        Span<byte> block = stackalloc byte[16384];
        while (Math.Max(length, bytes.Length) <= FileLayout.MaxBytes)
        {
            int count = stream.Read(block);
            if (count == 0)
            {
                return bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray();
            }

            bytes.Write(block[..count]);
        }

        throw new TransferException($"{origin}: a file holds at most {FileLayout.MaxBytes >> 20} MB");
    }

    private static string RelativeName(string folder, string path) =>
        Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/');

    /// <summary>Windows shells leave wildcards to the program.</summary>
    private static bool IsPattern(string name) => Path.GetFileName(name.AsSpan()).ContainsAny('*', '?');
}
