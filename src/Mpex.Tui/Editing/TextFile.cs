// A text file in the editor.
//
// The editor sees only text, but a file also has padding, line numbers, an encoding and, as a byte stream, line ends.
// What looks like line numbers may even be data. So each line remembers its bytes, and a save writes those of every
// line that is as it was. An edited line keeps its number and its line end, and a new one takes after its neighbours.

using System.Text;
using System.Text.Unicode;
using Mpex.Files;
using Mpex.Tui.Widgets;

namespace Mpex.Tui.Editing;

internal sealed class TextFile
{
    private const int NumberStep = 1000;
    private const int LargestNumber = 99_999_999;

    private readonly FileSystem files;
    private readonly bool isNumbered;
    private readonly bool isLatin1;

    /// <summary>The bytes before a line's number, in a numbered file.</summary>
    private readonly int numberedWidth;

    /// <summary>What ends a new line: nothing, unless the file is a byte stream.</summary>
    private readonly byte[] usualEnd;

    private readonly bool lacksLastEnd;
    private FileLabel label;
    private List<StoredLine> stored;

    public TextFile(FileSystem files, FileContent content)
    {
        (this.files, label) = (files, content.Label);
        var lines = content.NumberedLines;
        var texts = StandIns.Reveal([.. lines.Select(line => line.Text)]);
        isNumbered = lines is [{ Number: not null }, ..];
        int numberWidth = isNumbered ? LineNumbers.Width : 0;
        stored = [.. RecordsOf(content).Select((record, index) =>
            new StoredLine(texts[index], record.Bytes[..^numberWidth], lines[index].Number ?? 0, record.End))];
        var foreign = stored.Select(line => line.Body).Where(body => !Ascii.IsValid(body)).ToList();
        isLatin1 = foreign.Count > 0 && !foreign.Exists(body => Utf8.IsValid(body));
        numberedWidth = isNumbered ? stored[0].Body.Length : 0;
        usualEnd = stored is [{ End: [.., (byte)'\n'] end }, ..] ? end : IsStream ? [(byte)'\n'] : [];
        lacksLastEnd = IsStream && stored is [.., { End: not [.., (byte)'\n'] }];
        IsReadOnly = label.Domain == FileDomain.Temporary
            || label.Layout is { HasCarriageControl: true } or { Type: FileType.Message }
            || files.Image.IsReadOnly
            || !files.Allows(label, AccessMode.Write);
    }

    public FilePath Path => label.Path;

    public bool IsReadOnly { get; }

    public StandIns StandIns { get; } = new();

    /// <summary>As it was read or last saved.</summary>
    public string Text => string.Concat(stored.Select(line => line.Text + "\n"));

    /// <summary>Whether something else has written the file since it was read or saved here.</summary>
    public bool HasChangedElsewhere => files.Find(label.Designator) is { } now && now.Stamp != label.Stamp;

    private bool IsStream => label.Layout.Format == RecordFormat.ByteStream;

    /// <exception cref="FileSystemException">Nothing was written.</exception>
    public void Save(string text)
    {
        List<string> texts = [.. text.Replace("\r\n", "\n", StringComparison.Ordinal).Split('\n')];
        if (texts[^1] is "")
        {
            texts.RemoveAt(texts.Count - 1);
        }

        int?[] matches = LineMatching.Match(stored.ConvertAll(line => line.Text), texts);
        var origins = Array.ConvertAll(matches, match => match is { } index ? stored[index] : null);
        int[] numbers = NumbersFor(origins);

        // A line that was moved has no origin, but it too keeps its bytes.
        var known = stored.DistinctBy(line => line.Text).ToDictionary(line => line.Text);
        var lines = texts.Select((line, index) =>
        {
            var origin = origins[index];
            var same = origin?.Text == line ? origin : known.GetValueOrDefault(line);
            byte[] end = EndFor(origin, isLast: index == texts.Count - 1);
            return new StoredLine(line, same?.Body ?? Encode(line), numbers[index], end);
        }).ToList();
        label = Write(lines.ConvertAll(BytesOf));
        stored = lines;
    }

    private static IEnumerable<(byte[] Bytes, byte[] End)> RecordsOf(FileContent content)
    {
        if (content.Label.Layout.Format != RecordFormat.ByteStream)
        {
            return content.Records.Select(record => (record, Array.Empty<byte>()));
        }

        List<(byte[], byte[])> records = [];
        foreach (var whole in RecordText.LinesOf(content.Bytes))
        {
            int length = whole.Span.TrimEnd("\r\n"u8).Length;
            records.Add((whole[..length].ToArray(), whole[length..].ToArray()));
        }

        return records;
    }

    /// <summary>New lines are numbered between their neighbours. Without room, later numbers give way.</summary>
    private static int[] NumbersFor(StoredLine?[] origins)
    {
        var numbers = new int[origins.Length];
        int previous = -1;
        for (int index = 0, step = NumberStep; index < origins.Length; index++)
        {
            if (origins[index] is null && (index == 0 || origins[index - 1] is not null))
            {
                int next = Array.FindIndex(origins, index, origin => origin is not null);
                step = next < 0 ? NumberStep : StepFor(next - index, origins[next]!.Number - Math.Max(previous, 0));
            }

            previous = numbers[index] = origins[index] is { } origin
                ? Math.Max(origin.Number, previous + 1)
                : Math.Max(previous, 0) + step;
            if (previous > LargestNumber)
            {
                return [.. Enumerable.Range(1, origins.Length)];
            }
        }

        return numbers;
    }

    private static int StepFor(int count, int room)
    {
        int step = NumberStep;
        while (step > 1 && (long)step * count >= room)
        {
            step /= 10;
        }

        return step;
    }

    private byte[] EndFor(StoredLine? origin, bool isLast) => origin?.End switch
    {
        [.., (byte)'\n'] end when !(isLast && lacksLastEnd) => end,
        { } end when isLast && end is not [.., (byte)'\n'] => end,
        _ => isLast && lacksLastEnd ? [] : usualEnd,
    };

    private byte[] Encode(string text)
    {
        string line = StandIns.Restore(text);
        byte[] latin1 = Encoding.Latin1.GetBytes(line);
        byte[] bytes = isLatin1 && RecordText.Decode(latin1) == line ? latin1 : RecordText.Encode(line);
        return [.. bytes, .. Enumerable.Repeat((byte)' ', Math.Max(0, numberedWidth - bytes.Length))];
    }

    private byte[] BytesOf(StoredLine line) =>
        [.. line.Body, .. isNumbered ? Encoding.ASCII.GetBytes($"{line.Number:D8}") : [], .. line.End];

    private FileLabel Write(List<byte[]> records)
    {
        var layout = label.Layout;
        if (IsStream)
        {
            return files.Write(label.Designator, layout, [.. records.SelectMany(record => record)]);
        }

        if (layout.Format == RecordFormat.Variable)
        {
            int longest = records.Select(record => record.Length).DefaultIfEmpty().Max();
            int widened = Math.Min(longest + (longest & 1), FileLayout.MaxRecordSize);
            layout = longest > layout.RecordSize ? layout with { RecordSize = widened } : layout;
        }

        return files.WriteRecords(label.Designator, records, layout);
    }

    /// <param name="Text">As the editor shows it.</param>
    /// <param name="Body">The bytes before the number and the line end, padding included.</param>
    private sealed record StoredLine(string Text, byte[] Body, int Number, byte[] End);
}
