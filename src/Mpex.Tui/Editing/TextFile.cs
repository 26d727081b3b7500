using System.Text;
using Mpex.Files;

namespace Mpex.Tui.Editing;

/// <summary>
/// A text file in the editor. Saving keeps its record format and, if it is numbered, numbers it afresh.
/// </summary>
internal sealed class TextFile(FileSystem files, FileContent content)
{
    private const int NumberStep = 1000;
    private const int LargestNumber = 99_999_999;
    private const int NumberedWidth = 72;

    private readonly bool isNumbered = content.NumberedLines is [{ Number: not null }, ..];
    private FileLabel label = content.Label;

    public FilePath Path => label.Path;

    public string OriginalText { get; } = content.Text;

    public bool IsReadOnly { get; } = content.Label.Domain == FileDomain.Temporary
        || content.Label.Layout.HasCarriageControl
        || files.Image.IsReadOnly
        || !files.Allows(content.Label, AccessMode.Write);

    /// <summary>Whether something else has written the file since it was read or saved here.</summary>
    public bool HasChangedElsewhere => files.Find(label.Designator) is { } now && now.Stamp != label.Stamp;

    /// <exception cref="FileSystemException">Nothing was written.</exception>
    public void Save(string text)
    {
        List<string> lines = [.. text.Replace("\r\n", "\n", StringComparison.Ordinal).Split('\n')];
        if (lines[^1] is "")
        {
            lines.RemoveAt(lines.Count - 1);
        }

        var layout = label.Layout;
        if (isNumbered)
        {
            int width = layout.Format == RecordFormat.Fixed ? layout.RecordSize - LineNumbers.Width : NumberedWidth;
            int step = Math.Clamp(LargestNumber / (lines.Count + 1), 1, NumberStep);
            lines = [.. lines.Select((line, index) => $"{Pad(line, width)}{(index + 1) * step:D8}")];
        }

        if (layout.Format == RecordFormat.Variable)
        {
            layout = layout with { RecordSize = Math.Max(layout.RecordSize, FileLayout.TextHolding(lines).RecordSize) };
        }

        label = files.WriteLines(label.Designator, lines, layout with { Limit = Math.Max(layout.Limit, lines.Count) });
    }

    private static string Pad(string line, int bytes) =>
        line + new string(' ', Math.Max(0, bytes - Encoding.UTF8.GetByteCount(line)));
}
