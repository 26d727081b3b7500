namespace Mpex.Files;

/// <summary>The open files of one domain, which is where exclusive access is enforced.</summary>
internal sealed class OpenFiles
{
    private const int MostKept = 4;
    private const int LargestKept = 64 << 20;

    private readonly Dictionary<string, SharedFile> files = [];

    /// <summary>Files closed lately, so that a loop that appends lines need not read one again.</summary>
    private readonly List<SharedFile> kept = [];

    public SharedFile Join(FileLabel label, OpenOptions opener, Func<FileContent> load)
    {
        lock (files)
        {
            DemandCompatible(label.Path, opener);
            if (!files.TryGetValue(label.Path.Hfs, out SharedFile? file))
            {
                file = Reuse(label) ?? new SharedFile(load());
                kept.RemoveAll(closed => closed.Label.Path == label.Path);
                files[label.Path.Hfs] = file;
            }

            file.Openers.Add(opener);
            return file;
        }
    }

    public void Leave(SharedFile file, OpenOptions opener)
    {
        lock (files)
        {
            if (!file.Openers.Remove(opener) || file.Openers.Count > 0)
            {
                return;
            }

            files.Remove(file.Label.Path.Hfs);
            if (!file.IsChanged && file.Label.Size <= LargestKept)
            {
                kept.Add(file);
                kept.RemoveRange(0, Math.Max(kept.Count - MostKept, 0));
            }
        }
    }

    /// <summary>Follows a file to the path of its new label.</summary>
    public void Move(SharedFile file, FileLabel label)
    {
        lock (files)
        {
            files.Remove(file.Label.Path.Hfs);
            file.Label = label;
            files[label.Path.Hfs] = file;
        }
    }

    public int CountOpeners(FilePath path, bool writersOnly = false)
    {
        lock (files)
        {
            return files.Count > 0 && files.TryGetValue(path.Hfs, out SharedFile? file)
                ? file.Openers.Count(opener => opener.Writes || !writersOnly)
                : 0;
        }
    }

    public void DemandCompatible(FilePath path, OpenOptions opener)
    {
        lock (files)
        {
            if (files.Count == 0 || !files.TryGetValue(path.Hfs, out SharedFile? file))
            {
                return;
            }

            // A message file exists to have readers and writers at once.
            if (file.Label.Layout.Type == FileType.Message)
            {
                return;
            }

            if (file.Openers.Exists(other => Excludes(other, opener)))
            {
                throw new FileSystemException(FileError.AccessedExclusively, path.ToString());
            }

            if (file.Openers.Exists(other => Excludes(opener, other)))
            {
                throw new FileSystemException(FileError.BeingAccessed, path.ToString());
            }
        }
    }

    /// <summary>Checks that nobody has open this file, or any below this directory.</summary>
    public void DemandClosed(FilePath path)
    {
        lock (files)
        {
            foreach ((string name, SharedFile file) in files)
            {
                if (name == path.Hfs || name.StartsWith(path.Inside, StringComparison.Ordinal))
                {
                    throw new FileSystemException(FileError.BeingAccessed, file.Label.Path.ToString());
                }
            }
        }
    }

    private static bool Excludes(OpenOptions one, OpenOptions other) =>
        one.IsExclusive || (one.Sharing == Sharing.SemiExclusive && other.Writes);

    private SharedFile? Reuse(FileLabel label)
    {
        SharedFile? file = kept.Find(closed => closed.Label.Stamp == label.Stamp && closed.Label.Path == label.Path);
        file?.Label = label;
        return file;
    }
}
