using Mpex.Files;

namespace Mpex.Host.Transfer;

/// <summary>Copies files out of an image: text as UTF-8 lines, anything else byte for byte.</summary>
internal sealed class Exporter(FileSystem files, TextWriter notes)
{
    public bool Replace { get; init; }

    /// <summary>Leaves out EDITOR's line numbers.</summary>
    public bool Unnumbered { get; init; }

    /// <param name="name">A file, a set with wildcards, or an HFS directory.</param>
    /// <param name="hostName">A file or a folder; by default the current folder.</param>
    public void Get(string name, string? hostName)
    {
        List<(Designator Source, string Path)> plan = TransferException.Naming(name, () => Plan(name, hostName));
        if (!Replace && plan.Find(copy => Path.Exists(copy.Path)).Path is { } taken)
        {
            throw TransferException.Exists(taken);
        }

        var progress = new Progress(notes, plan.Count, files.Image.Time);
        foreach ((Designator source, string path) in plan)
        {
            FileContent content = Read(source);
            progress.Begin(content.Label.Path.ToString(), content.Label.Size);
            TransferException.Naming(path, () => WriteHostFile(path, content));
        }
    }

    public void Get(string name, Stream output)
    {
        // Read alone would also take $STDIN or $NULL, and print nothing.
        TransferException.Naming(name, () => files.Check(name, AccessMode.Read));
        Write(Read(name), output);
    }

    /// <summary>
    /// The place for a file below a folder. An image may come from anyone, so its names are not trusted.
    /// </summary>
    private static string PathInside(string folder, string relativeName)
    {
        string path = folder;
        foreach (string part in relativeName.Split('/'))
        {
            path = Path.Combine(path, part);
            bool isPlain = FilePath.IsValidHfsName(part) && part.Trim('.').Length > 0;
            if (!isPlain || new FileInfo(path).LinkTarget is not null)
            {
                throw new TransferException($"{path}: this is a link or no plain name, and may lead out of {folder}");
            }

            if (IsWindowsDevice(path))
            {
                throw new TransferException($"{part} names a device on this host. Get it alone, under another name");
            }
        }

        return path;
    }

    /// <summary>CON, AUX and their kin are good MPE names, but Windows finds its devices in every folder.</summary>
    private static bool IsWindowsDevice(string path) =>
        Path.GetFullPath(path).StartsWith(@"\\.\", StringComparison.Ordinal);

    private List<(Designator, string)> Plan(string name, string? hostName)
    {
        bool isPattern = Wildcard.IsPattern(name);
        FileLabel? label = isPattern ? null : files.Find(name);
        if (!isPattern && label is not { IsDirectory: true })
        {
            FilePath path = files.Check(name, AccessMode.Read).Path;
            bool toFolder = hostName is null || Directory.Exists(hostName) || Path.EndsInDirectorySeparator(hostName);
            return [(name, toFolder ? PathInside(hostName ?? ".", path.Name) : hostName!)];
        }

        FileSet set = files.Directory.ParseSet(label?.Path.Inside ?? name);
        string top = (label?.Path ?? set.Base).Inside;
        List<(Designator, string)> plan =
        [
            .. files.Directory.List(set).Where(member => !member.IsDirectory)
                .Select(member => (member.Designator, PathInside(hostName ?? ".", member.Path.Hfs[top.Length..]))),
        ];
        return plan.Count > 0 ? plan : throw new TransferException($"{name}: no files found");
    }

    private FileContent Read(Designator name) => TransferException.Naming(name.Text, () => files.Read(name));

    private void Write(FileContent content, Stream output)
    {
        if (content.Label.Layout is { IsAscii: false } or { Format: RecordFormat.ByteStream })
        {
            output.Write(content.Bytes);
            return;
        }

        using var text = new StreamWriter(output, bufferSize: 65536, leaveOpen: true) { NewLine = "\n" };
        foreach (string line in Unnumbered ? content.Lines : content.LinesWithNumbers)
        {
            text.WriteLine(line);
        }
    }

    /// <summary>Writes beside the file and then moves, so that a failure leaves the old one whole.</summary>
    private void WriteHostFile(string path, FileContent content)
    {
        var target = new FileInfo(path);
        if (Replace && target.LinkTarget is not null)
        {
            target = new FileInfo(target.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
        }

        // A device or a pipe must stay what it is. It has no length, and a link to one may lead to no name.
        if (IsWindowsDevice(path) || (Replace && Path.Exists(path) && target is not { Exists: true, Length: > 0 }))
        {
            WriteTo(path);
            return;
        }

        string folder = Directory.CreateDirectory(target.DirectoryName!).FullName;
        string draft = Path.Combine(folder, Path.GetRandomFileName());
        try
        {
            WriteTo(draft);
            File.Move(draft, target.FullName, Replace);
        }
        finally
        {
            File.Delete(draft);
        }

        void WriteTo(string name)
        {
            using var output = new FileStream(name, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite);
            Write(content, output);
        }
    }
}
