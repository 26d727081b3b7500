using Mpex.Files;
using Mpex.Tui.Widgets;

namespace Mpex.Tui.Browsing;

/// <summary>A line of the tree: an account, a group, a directory, a file, or the folder of temporary files.</summary>
internal sealed record TreeEntry(FilePath Path, int Depth, FileLabel? File = null, bool IsTemporary = false)
{
    public bool IsFolder => File is null;

    public bool IsSame(TreeEntry? other) => Path == other?.Path && IsTemporary == other.IsTemporary;
}

/// <summary>The directory as rows. Only open folders are read.</summary>
internal sealed class FileTree
{
    private const int NameWidth = 21;

    private readonly HashSet<FilePath> open = [FilePath.Root];

    public bool IsOpen(TreeEntry folder) => open.Contains(folder.Path);

    public void SetOpen(TreeEntry folder, bool isOpen) => _ = isOpen ? open.Add(folder.Path) : open.Remove(folder.Path);

    /// <summary>Opens a folder and those above it.</summary>
    public void Reveal(FilePath folder)
    {
        for (; folder != FilePath.Root; folder = folder.Parent)
        {
            open.Add(folder);
        }
    }

    public List<Row> Rows(FileSystem files, IReadOnlyList<FileContent> temporary)
    {
        var entries = files.InSnapshot(() => Below(files, FilePath.Root, 0).ToList());
        if (temporary.Count > 0)
        {
            var folder = new TreeEntry(FilePath.Root, 0, IsTemporary: true);
            var members = temporary.Select(file => new TreeEntry(file.Label.Path, 1, file.Label, IsTemporary: true));
            entries.InsertRange(0, [folder, .. IsOpen(folder) ? members : []]);
        }

        return entries.ConvertAll(RowOf);
    }

    private static Tone ToneOf(FileLabel file) => file.Code switch
    {
        FileCodes.NmPrg => Tone.Good,
        FileCodes.NmXl or FileCodes.NmRl => Tone.Notable,
        FileCodes.NmObj => Tone.Accent,
        _ => Tone.Plain,
    };

    private IEnumerable<TreeEntry> Below(FileSystem files, FilePath folder, int depth)
    {
        foreach (var label in files.Directory.List(folder.Inside + "@").OrderBy(label => !label.IsDirectory))
        {
            yield return new TreeEntry(label.Path, depth, label.IsDirectory ? null : label);
            bool descends = label.IsDirectory && open.Contains(label.Path);
            foreach (var inner in descends ? Below(files, label.Path, depth + 1) : [])
            {
                yield return inner;
            }
        }
    }

    private Row RowOf(TreeEntry entry)
    {
        string indent = new(' ', 2 * entry.Depth);
        if (entry.File is not { } file)
        {
            string name = entry.IsTemporary ? "Temporary" : entry.Path.Name;
            return new Row($"{indent}{(IsOpen(entry) ? '▾' : '▸')} {name}", Tone.Strong) { Subject = entry };
        }

        string mnemonic = FileCodes.Mnemonic(file.Code);
        var code = new Piece(mnemonic is not "" ? mnemonic : file.Layout.IsAscii ? "text" : "data", ToneOf(file));
        return new Row($"{indent}  {entry.Path.Name} ".PadRight(NameWidth), code) { Subject = entry };
    }
}
