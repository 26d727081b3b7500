namespace Mpex.Compilers.Common;

/// <summary>
/// A source file as numbered lines. Any of CR, LF and CRLF ends a line. A byte-order mark and a final Control-Z
/// are dropped.
/// </summary>
public sealed class SourceText
{
    /// <summary>The most characters that a compiler accepts in one file.</summary>
    internal const int MaxLength = 32 * 1024 * 1024;

    private const char ControlZ = '\x1A';

    private readonly List<int> lineStarts = [];

    public SourceText(string name, string text)
    {
        Name = name;
        string normalized = text.TrimStart('\uFEFF').Replace("\r\n", "\n").Replace('\r', '\n');
        if (normalized.AsSpan().TrimEnd('\n').EndsWith(ControlZ))
        {
            normalized = normalized.TrimEnd('\n').TrimEnd(ControlZ);
        }

        Text = normalized.Length == 0 || normalized.EndsWith('\n') ? normalized : normalized + "\n";
        for (int start = 0; start < Text.Length; start = Text.IndexOf('\n', start) + 1)
        {
            lineStarts.Add(start);
        }
    }

    /// <summary>From UTF-8. Any other byte is kept, so that a literal can hold it.</summary>
    public SourceText(string name, ReadOnlySpan<byte> bytes)
        : this(name, SourceBytes.Decode(bytes))
    {
    }

    /// <summary>The file's name as messages show it.</summary>
    public string Name { get; }

    /// <summary>The lines, for a listing.</summary>
    public IEnumerable<string> Lines => Enumerable.Range(1, LineCount).Select(Line).Select(SourceBytes.Legible);

    /// <summary>The whole file. Every line, the last too, ends with a line feed.</summary>
    internal string Text { get; }

    internal int LineCount => lineStarts.Count;

    /// <summary>The line with this number, counted from 1; empty when there is none.</summary>
    internal string Line(int number)
    {
        if (number < 1 || number > LineCount)
        {
            return "";
        }

        int start = lineStarts[number - 1];
        return Text[start..Text.IndexOf('\n', start)];
    }

    /// <summary>The position of a character of <see cref="Text"/>; past the end, that of the last line's end.</summary>
    internal SourcePosition PositionAt(int offset)
    {
        if (LineCount == 0)
        {
            return new SourcePosition(this, 1, 1);
        }

        offset = Math.Clamp(offset, 0, Text.Length - 1);
        int found = lineStarts.BinarySearch(offset);
        int index = found >= 0 ? found : ~found - 1;
        return new SourcePosition(this, index + 1, offset - lineStarts[index] + 1);
    }
}
