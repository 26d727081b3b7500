using Mpex.Kernel.Sessions;
using Mpex.Shell.Messages;

namespace Mpex.Shell.History;

internal enum HistoryNumbering
{
    Absolute,
    Relative,
    None,
}

/// <summary>The commands that LISTREDO, DO and REDO work on. The CI and each subsystem have their own.</summary>
internal sealed class RedoHistory
{
    private const int LargestSize = 1000;

    private readonly List<string> lines = [];

    /// <summary>The number of the latest command; the first was 1.</summary>
    public int LastNumber { get; private set; }

    /// <summary>How many commands are kept.</summary>
    public int Size { get; set; } = 20;

    private int FirstNumber => LastNumber - lines.Count + 1;

    /// <summary>Record what was typed, but in place of DO and REDO the command that they gave.</summary>
    public void Add(string line)
    {
        lines.Add(line);
        LastNumber++;
        lines.RemoveRange(0, Math.Max(0, lines.Count - Math.Clamp(Size, 0, LargestSize)));
    }

    /// <param name="id">A command's number, a negative offset or its first characters; null for the latest.</param>
    public string? TryFind(string? id)
    {
        if (!int.TryParse(id ?? "-1", out int number))
        {
            return lines.FindLast(line => line.TrimStart().StartsWith(id!, StringComparison.OrdinalIgnoreCase));
        }

        return lines.ElementAtOrDefault(IndexOf(number));
    }

    public string Find(string? id) =>
        TryFind(id) ?? throw (lines.Count == 0 ? CiMessage.EmptyHistory.Error() : CiMessage.NotInHistory.Error(id));

    public void List(
        LineOutput output, HistoryNumbering numbering = HistoryNumbering.Absolute, int? start = null, int? end = null)
    {
        int last = Math.Min(IndexOf(end ?? -1), lines.Count - 1);
        for (int index = Math.Max(IndexOf(start ?? 0), 0); index <= last; index++)
        {
            int number = numbering == HistoryNumbering.Absolute ? FirstNumber + index : index - lines.Count;
            output.WritePrintable(numbering == HistoryNumbering.None ? lines[index] : $"{number,4}) {lines[index]}");
        }
    }

    /// <summary>The dialogue of REDO: shows the line and applies edits to it until an empty line comes.</summary>
    /// <returns>Null if the input ended, or // called it off.</returns>
    public static string? Edit(Session session, string line)
    {
        var versions = new Stack<string>();
        while (true)
        {
            session.StdList.WritePrintable(line);
            string? edits = session.StdIn.ReadLine();
            if (edits is null or "//" || string.IsNullOrWhiteSpace(edits))
            {
                return edits is null or "//" ? null : line;
            }

            if (edits is "u" or "U")
            {
                line = versions.TryPop(out string? earlier) ? earlier : line;
                continue;
            }

            versions.Push(line);
            line = LineEdits.Apply(line, edits);
        }
    }

    private int IndexOf(int number) => number < 0 ? lines.Count + number : number - FirstNumber;
}
