using Mpex.Files;
using Mpex.Som;
using Mpex.Tui.Inspecting;
using Mpex.Tui.Widgets;

namespace Mpex.Tui.Browsing;

/// <summary>What stands beside the tree for the entry that is selected.</summary>
internal static class FilePreview
{
    private const int LargestFile = 1 << 20;
    private const int MostLines = 500;
    private const int BytesInRow = 8;

    public static IEnumerable<Row> OfFolder(TreeEntry folder) => folder switch
    {
        { IsTemporary: true } => ["Files that end with the session.", "SAVE makes one permanent."],
        _ =>
        [
            "Enter opens and closes it.",
            "",
            new Row(new Piece("N", Tone.Accent), "  writes a new file"),
            new Row(new Piece("P", Tone.Accent), "  puts in a file from the host"),
            new Row(new Piece("G", Tone.Accent), "  gets these files out to the host"),
        ],
    };

    public static IEnumerable<Row> OfFile(FileLabel label, Func<FileContent> read)
    {
        Row[] heading = [new($"{label.Eof} records, {label.Size} bytes, by {label.Creator}", Tone.Quiet), ""];
        try
        {
            return [.. heading, .. label.Size > LargestFile ? ["Enter opens it."] : Content(read()).Take(MostLines)];
        }
        catch (Exception refusal) when (refusal is FileSystemException or SomFormatException)
        {
            return [.. heading, .. new Row(refusal.Message, Tone.Bad).Wrap(44)];
        }
    }

    private static IEnumerable<Row> Content(FileContent content)
    {
        if (content.Label.Layout.IsAscii)
        {
            return content.Lines.Select(line => (Row)line);
        }

        return SomContents.Read(content)?.Overview() ?? content.Bytes.Chunk(BytesInRow).Select(Dump);
    }

    private static Row Dump(byte[] bytes, int index) => new(
        new Piece($"{index * BytesInRow:x6}  ", Tone.Quiet),
        Convert.ToHexStringLower(bytes).PadRight((2 * BytesInRow) + 2),
        string.Concat(bytes.Select(each => each is >= 32 and < 127 ? (char)each : '.')));
}
