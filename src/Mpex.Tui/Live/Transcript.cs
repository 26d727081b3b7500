// What the session has written, as lines of any length. The pane folds them to its width, so a resize loses nothing.
//
// The kernel makes users' control characters visible, so the only sequences here are its line editor's: cursor
// movements and "erase to the end". They stay within the last line, where a row up or down is a width back or forth.
using System.Text;
using Mpex.Tui.Widgets;

namespace Mpex.Tui.Live;

/// <param name="Tone">Null for a program's or a command's output.</param>
internal readonly record struct TranscriptLine(string Text, Tone? Tone);

/// <summary>The session's thread writes it and the screen's thread reads it.</summary>
internal sealed class Transcript
{
    public const int Scrollback = 10_000;

    /// <summary>Twice the longest line that can be typed. Longer output goes on in a new line.</summary>
    private const int LongestLine = 8192;

    private readonly Lock gate = new();
    private readonly TranscriptLine[] finished = new TranscriptLine[Scrollback];
    private readonly List<Rune> current = [];
    private Tone? tone;
    private long count;
    private int cursor;
    private int? argument;

    /// <summary>The width that the line editor reckons with.</summary>
    public int Columns { get; set; } = 80;

    /// <summary>Changes whenever the text does.</summary>
    public int Version { get; private set; }

    /// <summary>The number of the unfinished line. Numbers count from the session's start.</summary>
    public long Last => Interlocked.Read(ref count);

    public long First => Math.Max(0, Last - Scrollback);

    public void Write(ReadOnlySpan<char> text)
    {
        lock (gate)
        {
            foreach (var character in text.EnumerateRunes())
            {
                Take(character);
            }

            Version++;
        }
    }

    /// <summary>Gives the unfinished line a tone.</summary>
    public void Mark(Tone lineTone)
    {
        lock (gate)
        {
            tone = lineTone;
            Version++;
        }
    }

    /// <summary>
    /// The lines from one number to another, as far as they are kept, and the cursor's place in the last line.
    /// </summary>
    public (List<TranscriptLine> Lines, int Cursor) Read(long first, long last = long.MaxValue)
    {
        lock (gate)
        {
            List<TranscriptLine> lines = [];
            for (long number = Math.Max(first, First); number <= Math.Min(last, count); number++)
            {
                lines.Add(number < count ? finished[number % Scrollback] : CurrentLine());
            }

            return (lines, cursor);
        }
    }

    private TranscriptLine CurrentLine() => new(string.Concat(current), tone);

    private void Take(Rune character)
    {
        if (argument is { } number)
        {
            ContinueSequence(number, character.Value);
            return;
        }

        switch (character.Value)
        {
            case '\e':
                argument = 0;
                break;
            case '\n':
                EndLine();
                break;
            case '\r':
                cursor -= cursor % Columns;
                break;
            case '\t':
                MoveTo(cursor + Glyph.TabWidth - (cursor % Glyph.TabWidth));
                break;
            case not '\f':
                Put(character);
                break;
        }
    }

    private void ContinueSequence(int number, int next)
    {
        bool isDigit = next is >= '0' and <= '9';
        argument = isDigit ? Math.Min((10 * number) + next - '0', LongestLine) : next == '[' ? number : null;
        switch (next)
        {
            case 'A' or 'B':
                MoveTo(cursor + (next == 'A' ? -number * Columns : number * Columns));
                break;
            case 'C' or 'D':
                MoveTo(cursor + (next == 'D' ? -number : number));
                break;
            case 'J' when cursor >= 0 && cursor < current.Count:
                current.RemoveRange(cursor, current.Count - cursor);
                break;
        }
    }

    private void MoveTo(int position) => cursor = Math.Clamp(position, 0, LongestLine);

    private void Put(Rune character)
    {
        if (cursor >= LongestLine)
        {
            EndLine();
        }

        while (current.Count <= cursor)
        {
            current.Add(new Rune(' '));
        }

        current[cursor++] = character;
    }

    private void EndLine()
    {
        finished[count % Scrollback] = CurrentLine();
        Interlocked.Increment(ref count);
        current.Clear();
        (cursor, tone) = (0, null);
    }
}
