using System.Text;
using Mpex.Files;

namespace Mpex.Kernel.Sessions.Terminals;

/// <summary>Edits one line on a VT100 screen, with history and completion.</summary>
internal sealed class LineEditor(Terminal terminal, Screen screen, List<string> history, bool hidden)
{
    private const int HistorySize = 500;
    private const int MostCandidatesShown = 200;
    private const int TabWidth = 8;

    private readonly string prompt = screen.PartialLine;
    private readonly List<Rune> line = [];
    private int cursor;
    private int shownCursor;
    private bool wasFull;
    private int recalled = history.Count;
    private string draft = "";

    public bool IsEmpty => line.Count == 0;

    /// <summary>Whether the line is as long as it may be, and has refused further text.</summary>
    public bool IsCut => wasFull && line.Count == KeyboardInput.LongestLine;

    private int Width => Math.Max(terminal.Columns(), 10);

    public void Press(Key key)
    {
        switch (key.Kind)
        {
            case KeyKind.Text when !Rune.IsControl(key.Character) || key == Key.TabAsText:
                Replace(cursor, cursor, key.Character.ToString());
                break;
            case KeyKind.Backspace when cursor > 0:
                Replace(cursor - 1, cursor, "");
                break;
            case KeyKind.Delete or KeyKind.EndOfInput when cursor < line.Count:
                Replace(cursor, cursor + 1, "");
                break;
            case KeyKind.EraseLine:
                Replace(0, line.Count, "");
                break;
            case KeyKind.EraseToEnd:
                Replace(cursor, line.Count, "");
                break;
            case KeyKind.EraseWord:
                Replace(StartOfWord(), cursor, "");
                break;
            case KeyKind.Left or KeyKind.Right:
                MoveTo(Math.Clamp(cursor + (key.Kind == KeyKind.Left ? -1 : 1), 0, line.Count));
                break;
            case KeyKind.Home or KeyKind.End:
                MoveTo(key.Kind == KeyKind.Home ? 0 : line.Count);
                break;
            case KeyKind.Up or KeyKind.Down when !hidden:
                Recall(recalled + (key.Kind == KeyKind.Up ? -1 : 1));
                break;
            case KeyKind.Tab when !hidden:
                Complete();
                break;
        }
    }

    public string Accept()
    {
        Abandon();
        string text = Text(0, line.Count);
        if (!hidden && !string.IsNullOrWhiteSpace(text) && history.LastOrDefault() != text)
        {
            history.Add(text);
            history.RemoveRange(0, Math.Max(0, history.Count - HistorySize));
        }

        return text;
    }

    public void Abandon()
    {
        MoveTo(line.Count);
        screen.Draw("\r\n");
        screen.NoteReturn();
    }

    private static string Move(int distance, char forward, char backward) =>
        distance == 0 ? "" : $"\e[{Math.Abs(distance)}{(distance > 0 ? forward : backward)}";

    /// <summary>One character stands for each, so that the cursor can be followed.</summary>
    private static Rune Shown(Rune character) => character.Value switch
    {
        '\t' => new Rune(' '),
        _ when character.IsAscii => character,
        _ => TerminalText.Printable(character.ToString()) == character.ToString() ? character : Rune.ReplacementChar,
    };

    private string Text(int start, int end) => string.Concat(line[start..end]);

    private int StartOfWord()
    {
        int last = line[..cursor].FindLastIndex(character => !Rune.IsWhiteSpace(character));
        return last < 0 ? 0 : line.FindLastIndex(last, Rune.IsWhiteSpace) + 1;
    }

    private void Recall(int index)
    {
        if (index < 0 || index > history.Count)
        {
            return;
        }

        draft = recalled == history.Count ? Text(0, line.Count) : draft;
        recalled = index;
        Replace(0, line.Count, index == history.Count ? draft : history[index]);
    }

    private void Complete()
    {
        string before = Text(0, cursor);
        if (terminal.Session?.Commands.Complete(before) is not { Candidates: [var first, ..] candidates } completion)
        {
            return;
        }

        string word = before[completion.Start..];
        string common = first[..candidates.Min(candidate => first.AsSpan().CommonPrefixLength(candidate))];
        if (common.Length > word.Length || candidates.Count == 1)
        {
            Replace(cursor - word.EnumerateRunes().Count(), cursor, common);
            return;
        }

        int position = cursor;
        Abandon();
        int cell = candidates.Max(candidate => candidate.Length) + 2;
        foreach (var row in candidates.Take(MostCandidatesShown).Chunk(Math.Max(1, (Width - 1) / cell)))
        {
            screen.WriteLine(string.Concat(row.Select(candidate => candidate.PadRight(cell))));
        }

        screen.Write(prompt);
        shownCursor = 0;
        Redraw(0, erase: false);
        MoveTo(position);
    }

    private void Replace(int start, int end, string text)
    {
        Rune[] inserted = [.. text.EnumerateRunes()];
        if (line.Count - (end - start) + inserted.Length > KeyboardInput.LongestLine)
        {
            wasFull = true;
            return;
        }

        // A combining mark has no cell of its own, so it is drawn and erased with the character that bears it.
        int from = start;
        while (from > 0 && from < line.Count && terminal.CellsOf(Shown(line[from])) == 0)
        {
            from--;
        }

        MoveTo(from);
        line.RemoveRange(start, end - start);
        line.InsertRange(start, inserted);
        Redraw(from, erase: end > start);
        MoveTo(start + inserted.Length);
    }

    private void Redraw(int start, bool erase)
    {
        if (hidden)
        {
            return;
        }

        // After the last column a VT100 holds the cursor back; a blank and a return put it where the count says.
        bool endsRow = start < line.Count && PlaceOf(line.Count).Column == 0;
        screen.Draw(string.Concat(line[start..].Select(Shown)) + (endsRow ? " \r" : "") + (erase ? "\e[J" : ""));
        shownCursor = line.Count;
    }

    private void MoveTo(int position)
    {
        cursor = position;
        if (hidden || position == shownCursor)
        {
            return;
        }

        var (fromRow, fromColumn) = PlaceOf(shownCursor);
        var (toRow, toColumn) = PlaceOf(position);
        screen.Draw(Move(toRow - fromRow, 'B', 'A') + Move(toColumn - fromColumn, 'C', 'D'));
        shownCursor = position;
    }

    /// <summary>Where the cursor stands after the prompt and so many characters.</summary>
    private (int Row, int Column) PlaceOf(int position)
    {
        int width = Width;
        int offset = 0;
        foreach (var character in prompt.EnumerateRunes().Concat(line.Take(position).Select(Shown)))
        {
            int cells = character.Value == '\t' ? TabWidth - (offset % TabWidth) : terminal.CellsOf(character);

            // A wide character that does not fit in the last column starts the next row.
            offset += cells == 2 && offset % width == width - 1 ? cells + 1 : cells;
        }

        return Math.DivRem(offset, width);
    }
}
