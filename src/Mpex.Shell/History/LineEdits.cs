using Mpex.Files;
using Mpex.Shell.Messages;

namespace Mpex.Shell.History;

/// <summary>
/// The edits of REDO, typed under the line that they change: d deletes, i inserts, r replaces, c/old/new/ changes,
/// ^ and v shift case, and &gt; moves to the end of the line. Any other text replaces what is above it.
/// </summary>
internal static class LineEdits
{
    /// <summary>The longest record. Without a limit, a few changes in a row would fill the host's memory.</summary>
    private const int LongestLine = FileLayout.MaxRecordSize;

    public static string Apply(string line, string edits)
    {
        DemandRoom(edits.Length);
        string edited = Edit(line, edits);
        DemandRoom(edited.Length);
        return edited;
    }

    private static void DemandRoom(long length)
    {
        if (length > LongestLine)
        {
            throw CiMessage.EditTooLong.Error(LongestLine);
        }
    }

    private static string Edit(string line, string edits)
    {
        string directive = edits.TrimStart(' ');
        int column = edits.Length - directive.Length;
        return directive switch
        {
            [] => line,
            ['>', .. var rest] => ApplyAtEnd(line, rest),
            ['i' or 'I', .. var text] => line.PadRight(column).Insert(column, text),
            ['r' or 'R', .. var text] => Overwrite(line, column, text),
            ['d' or 'D', ..] => Delete(line, column, directive),
            ['c' or 'C', var delimiter, ..] when !char.IsLetterOrDigit(delimiter) => Change(line, column, directive),
            ['^', ..] => Shift(line, column, directive, char.ToUpperInvariant),
            ['v' or 'V', ..] when directive.AsSpan(1) is [] or ['v' or 'V' or 'w' or 'W' or '>', ..] =>
                Shift(line, column, directive, char.ToLowerInvariant),
            _ => Overwrite(line, column, directive),
        };
    }

    private static string Overwrite(string line, int column, string text) =>
        line.PadRight(column + text.Length).Remove(column, text.Length).Insert(column, text);

    private static string ApplyAtEnd(string line, string edits)
    {
        int deleted = edits.Length - edits.TrimStart('d', 'D').Length;
        if (deleted > 0 && edits.AsSpan(deleted) is [] or ['i' or 'I', ..])
        {
            return line[..Math.Max(0, line.Length - deleted)] + edits[Math.Min(deleted + 1, edits.Length)..];
        }

        return edits switch
        {
            ['d' or 'D', 'w' or 'W'] => line[..(line.TrimEnd().LastIndexOf(' ') + 1)],
            ['r' or 'R', .. var text] => Overwrite(line, Math.Max(0, line.Length - text.Length), text),
            _ => line + edits,
        };
    }

    private static string Delete(string line, int column, string directive)
    {
        int length = Extent(line, column, directive, out string rest);
        column = Math.Min(column, line.Length);
        line = line.Remove(column, length);

        // A further edit applies where it was typed, less what has gone.
        return Edit(line, new string(' ', column) + rest);
    }

    private static string Shift(string line, int column, string directive, Func<char, char> shift)
    {
        int length = Extent(line, column, directive, out _);
        return length == 0
            ? line
            : Overwrite(line, column, string.Concat(line.Substring(column, length).Select(shift)));
    }

    /// <summary>How many characters "ddd", "d  d", "dw" or "d>" cover, and likewise for ^ and v.</summary>
    private static int Extent(string line, int column, string directive, out string rest)
    {
        string tail = line[Math.Min(column, line.Length)..];
        char letter = char.ToLowerInvariant(directive[0]);
        int marked = directive.TakeWhile(c => c == ' ' || char.ToLowerInvariant(c) == letter).Count();
        marked = directive[..marked].TrimEnd().Length;
        rest = directive[marked..];
        if (marked > 1 || rest is not ['>' or 'w' or 'W', ..])
        {
            return Math.Min(marked, tail.Length);
        }

        int wordEnd = rest[0] == '>' ? -1 : tail.IndexOf(' ', tail.Length - tail.TrimStart().Length);
        rest = rest[1..];
        return wordEnd < 0 ? tail.Length : wordEnd + 1;
    }

    private static string Change(string line, int column, string directive)
    {
        string[] parts = directive[2..].Split(directive[1]);
        if (parts is not [{ Length: > 0 } old, var replacement, ..])
        {
            throw CiMessage.BadEdit.Error(directive);
        }

        column = Math.Min(column, line.Length);
        DemandRoom(line.Length + ((long)line.AsSpan(column).Count(old) * (replacement.Length - old.Length)));
        return line[..column] + line[column..].Replace(old, replacement);
    }
}
