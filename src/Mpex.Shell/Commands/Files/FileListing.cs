using Mpex.Files;

namespace Mpex.Shell.Commands.Files;

internal enum ListFormat
{
    Names,
    Records,
    Space,
    Label,
    FullLabel,
    Qualified,
}

/// <summary>
/// The layouts of LISTF. Files with MPE names are listed by group, and others by path with the name last.
/// </summary>
internal sealed class FileListing(CommandContext context, ListFormat format)
{
    private const int NamesPerLine = 6;
    private const int NameColumnWidth = 12;
    private const int LineWidth = NamesPerLine * NameColumnWidth;

    private string RecordHeading => format == ListFormat.Space
        ? " CODE  ------------LOGICAL RECORD-----------  ----SPACE----"
        : " CODE  ------------LOGICAL RECORD-------";

    private string ColumnHeading =>
        "         SIZE  TYP        EOF      LIMIT" + (format == ListFormat.Space ? " R/B  SECTORS #X MX" : "");

    public IEnumerable<string> Lines(FileSet set, List<FileLabel> labels)
    {
        if (format == ListFormat.Qualified)
        {
            return labels.Select(label => set.IsHfs ? label.Path.Hfs + Slash(label) : label.Path.ToString());
        }

        if (format is ListFormat.Label or ListFormat.FullLabel)
        {
            return labels.SelectMany(label =>
                LabelListing.Lines(context, label, set.IsHfs, format == ListFormat.FullLabel));
        }

        return labels.Count == 0 ? [] : ByDirectory(set, labels);
    }

    private static string Slash(FileLabel label) => label.IsDirectory && label.Path.Name.Length > 0 ? "/" : "";

    private static IEnumerable<string> InColumns(List<string> names)
    {
        int width = Math.Max(NameColumnWidth, names.Max(name => name.Length) + 2);
        return names.Chunk(Math.Max(LineWidth / width, 1))
            .Select(row => string.Concat(row.Select(name => name.PadRight(width))).TrimEnd());
    }

    private List<string> ByDirectory(FileSet set, List<FileLabel> labels)
    {
        List<string> lines = [""];
        if (labels[0].Domain == FileDomain.Temporary)
        {
            lines.AddRange([$"TEMPORARY FILES FOR {context.Files.Identity}", ""]);
        }

        var directories = labels.GroupBy(label => label.Path.Directory).ToList();
        foreach (List<FileLabel> members in directories.Select(directory => directory.ToList()))
        {
            FilePath first = members[0].Path;
            bool byPath = set.IsHfs || !first.IsDirectlyInGroup;
            if (byPath || format != ListFormat.Names || directories.Count > 1)
            {
                lines.Add(byPath ? $" PATH= {first.Directory}" : $"ACCOUNT=  {first.Account,-12}GROUP=  {first.Group}");
                lines.Add("");
            }

            lines.AddRange(byPath ? PathTable(members) : GroupTable(members));
            lines.Add("");
        }

        return lines;
    }

    private IEnumerable<string> GroupTable(List<FileLabel> labels) => format == ListFormat.Names
        ? ["FILENAME", "", .. InColumns(labels.ConvertAll(label => label.Path.Name))]
        :
        [
            $"FILENAME {RecordHeading}",
            $"         {ColumnHeading}",
            "",
            .. labels.Select(label => $"{label.Path.Name,-8}{OpenMark(label)}{Row(label)}{TemporaryMark(label)}"),
        ];

    private IEnumerable<string> PathTable(List<FileLabel> labels) => format == ListFormat.Names
        ? InColumns(labels.ConvertAll(label => label.Path.Name + Slash(label)))
        :
        [
            $"{RecordHeading}  FILENAME",
            ColumnHeading,
            "",
            .. labels.Select(label =>
                $"{Row(label)} {OpenMark(label)}{label.Path.Name}{Slash(label)}{TemporaryMark(label)}"),
        ];

    private char OpenMark(FileLabel label) => context.Files.Directory.CountOpeners(label) > 0 ? '*' : ' ';

    private static string TemporaryMark(FileLabel label) => label.Domain == FileDomain.Temporary ? " (TEMP)" : "";

    private string Row(FileLabel label)
    {
        FileLayout layout = label.Layout;
        string size = layout.IsAscii ? $"{layout.RecordSize}B" : $"{(layout.RecordSize + 1) / 2}W";
        string type = label.IsDirectory ? "HBD" : FormatLetters.Of(layout);
        string records = $" {FileCodes.Mnemonic(label.Code),-5}{size,7}  {type,-4}{label.Eof,10}{layout.Limit,11}";
        string mostExtents = label.IsDirectory || layout.Format == RecordFormat.ByteStream ? "*" : $"{layout.Extents}";
        return format == ListFormat.Space
            ? $"{records}{layout.BlockingFactor,4}{label.Sectors,9}{Math.Sign(label.Sectors),3}{mostExtents,3}"
            : records;
    }
}
