using System.Text;
using Mpex.Files;

namespace Mpex.Shell.TextEditor;

/// <param name="Number">In thousandths: line 1.5 is 1500.</param>
internal sealed record WorkLine(long Number, string Text)
{
    public static string Format(long number) => (number / (decimal)WorkFile.One).ToString("0.###");

    /// <summary>The number as a listing shows it, with the decimal points in one column.</summary>
    public static string Margin(long number) => $"{number / WorkFile.One,5}{Format(number % WorkFile.One)[1..],-4} ";
}

/// <summary>The text being edited, in the order of its line numbers.</summary>
internal sealed class WorkFile
{
    public const long One = 1000;
    public const int LongestLine = FileLayout.MaxRecordSize - LineNumbers.Width;

    private const int MostLines = 1_000_000;
    private const int MostCharacters = 100_000_000;

    private List<WorkLine> lines = [];

    /// <summary>The characters of all lines.</summary>
    private long size;

    public IReadOnlyList<WorkLine> Lines => lines;

    /// <summary>The number of the line that * means.</summary>
    public long Current { get; set; }

    /// <summary>The step between the numbers of new lines, where there is room for it.</summary>
    public long Delta { get; set; } = One;

    public bool IsChanged { get; set; }

    /// <summary>The index of the first line whose number is at least this one.</summary>
    public int IndexOf(long number)
    {
        int index = lines.BinarySearch(
            new WorkLine(number, ""), Comparer<WorkLine>.Create((a, b) => a.Number.CompareTo(b.Number)));
        return index < 0 ? ~index : index;
    }

    public IEnumerable<WorkLine> Between(long first, long last) =>
        lines.Skip(IndexOf(first)).TakeWhile(line => line.Number <= last);

    public void Load(IEnumerable<WorkLine> text)
    {
        List<WorkLine> loaded = [.. text];
        long loadedSize = loaded.Sum(line => (long)line.Text.Length);
        DemandRoom(loaded.Count, loadedSize);
        (lines, size) = (loaded, loadedSize);
        Current = lines.FirstOrDefault()?.Number ?? 0;
        IsChanged = false;
    }

    /// <summary>Adds a line, or replaces the one that has its number.</summary>
    public void Put(WorkLine line) => PutAll([line]);

    /// <summary>Puts all of the lines or, if a limit is passed, none.</summary>
    public List<WorkLine> PutAll(IEnumerable<WorkLine> given)
    {
        List<WorkLine> accepted = [];
        var (newCount, newSize) = (lines.Count, size);
        foreach (var line in given)
        {
            if (Encoding.UTF8.GetByteCount(line.Text) > LongestLine)
            {
                throw EditMessage.LineTooLong.Error(LongestLine);
            }

            var old = Between(line.Number, line.Number).FirstOrDefault();
            newCount += old is null ? 1 : 0;
            newSize += line.Text.Length - (old?.Text.Length ?? 0);
            DemandRoom(newCount, newSize);
            accepted.Add(line);
        }

        Merge(accepted);
        size = newSize;
        return accepted;
    }

    public void Remove(IReadOnlyList<WorkLine> doomed)
    {
        var numbers = doomed.Select(line => line.Number).ToHashSet();
        IsChanged |= lines.RemoveAll(line => numbers.Contains(line.Number)) > 0;
        size -= doomed.Sum(line => (long)line.Text.Length);
    }

    /// <summary>
    /// Numbers for new lines, from a given one or after the last. If that number is taken they follow it.
    /// The step shrinks to a tenth, a hundredth or a thousandth until so many fit before the next line.
    /// </summary>
    public long[] MakeRoom(long? start, int count)
    {
        long from = start ?? lines.LastOrDefault()?.Number ?? Delta;
        bool isTaken = Between(from, from).Any();
        long limit = lines.ElementAtOrDefault(IndexOf(from + 1))?.Number ?? long.MaxValue;
        for (long step = Delta; step > 0; step /= 10)
        {
            long first = isTaken ? from + step : from;
            if (first + ((count - 1) * step) < limit)
            {
                return [.. Enumerable.Range(0, count).Select(index => first + (index * step))];
            }
        }

        throw EditMessage.NoRoom.Error(WorkLine.Format(from));
    }

    private static void DemandRoom(int count, long characters)
    {
        if (count > MostLines || characters > MostCharacters)
        {
            throw EditMessage.TooMuchText.Error(MostLines, MostCharacters);
        }
    }

    /// <summary>New lines come from <see cref="MakeRoom"/>, so they all go into one gap, at one stroke.</summary>
    private void Merge(List<WorkLine> given)
    {
        List<WorkLine> added = [];
        foreach (var line in given)
        {
            int index = IndexOf(line.Number);
            if (index < lines.Count && lines[index].Number == line.Number)
            {
                lines[index] = line;
            }
            else
            {
                added.Add(line);
            }

            (Current, IsChanged) = (line.Number, true);
        }

        lines.InsertRange(added is [var first, ..] ? IndexOf(first.Number) : 0, added);
    }
}
