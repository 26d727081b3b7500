using Mpex.Shell.Messages;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.TextEditor;

/// <summary>Reads the parts of EDITOR's commands from one line.</summary>
internal sealed class EditScanner(string line, WorkFile work)
{
    private int position;

    public bool AtEndOfLine => Peek() == '\0' && position == line.Length;

    public bool AtEndOfCommand => AtEndOfLine || Peek() == ';';

    public bool AtString =>
        Peek() is not ('\0' or ',' or ';' or '*' or '.' or '/' or '+' or '-') && !char.IsLetterOrDigit(Peek());

    public bool AtNumber => char.IsAsciiDigit(Peek());

    public string Word()
    {
        Peek();
        int start = position;
        position = Scanning.SkipWhile(line, position, char.IsAsciiLetter);
        return line[start..position].ToUpperInvariant();
    }

    /// <summary>Takes one of these words or marks, if one comes next.</summary>
    public bool Accept(params string[] choices)
    {
        int start = position;
        string next = char.IsAsciiLetter(Peek()) ? Word() : position < line.Length ? line[position++].ToString() : "";
        position = choices.Contains(next) ? position : start;
        return choices.Contains(next);
    }

    /// <summary>Takes a comma and one of these words, if both come next.</summary>
    public bool AcceptOption(params string[] words)
    {
        int start = position;
        bool found = Accept(",") && Accept(words);
        position = found ? position : start;
        return found;
    }

    public void EndCommand()
    {
        if (!AtEndOfCommand)
        {
            throw Expected("the end of the command");
        }
    }

    public string FileName()
    {
        Peek();
        int start = position;
        position = Scanning.SkipWhile(line, position, c => c is not (',' or ';') && !Scanning.IsBlank(c));
        return position > start ? line[start..position] : throw Expected("a file name");
    }

    /// <summary>Any mark that means nothing else may delimit a string.</summary>
    public string String()
    {
        int end = AtString ? line.IndexOf(line[position], position + 1) : -1;
        string text = end >= 0 ? line[(position + 1)..end] : throw Expected("a string in quotes");
        position = end + 1;
        return text;
    }

    /// <summary>A number with up to three decimals, in thousandths.</summary>
    public long Number()
    {
        Peek();
        int end = Scanning.SkipWhile(line, position, c => char.IsAsciiDigit(c) || c == '.');
        if (!decimal.TryParse(line.AsSpan(position..end), out decimal value) || value.Scale > 3 || value > int.MaxValue)
        {
            throw Expected("a number");
        }

        position = end;
        return (long)(value * WorkFile.One);
    }

    /// <summary>A column, counted from 1.</summary>
    public int Column()
    {
        long number = Number();
        return number % WorkFile.One == 0 && number / WorkFile.One is >= 1 and <= WorkFile.LongestLine
            ? (int)(number / WorkFile.One)
            : throw Expected($"a column from 1 to {WorkFile.LongestLine}");
    }

    public long LineNumber()
    {
        var lines = work.Lines;
        long number = Accept("FIRST") ? lines.Select(each => each.Number).FirstOrDefault(WorkFile.One)
            : Accept("LAST") ? (lines.Count > 0 ? lines[^1].Number : WorkFile.One)
            : Accept("*") ? work.Current
            : Number();
        while (Peek() is '+' or '-' && lines.Count > 0)
        {
            long offset = (line[position++] == '+' ? 1 : -1) * (Number() / WorkFile.One);
            number = lines[(int)Math.Clamp(work.IndexOf(number) + offset, 0, lines.Count - 1)].Number;
        }

        return number;
    }

    /// <summary>The lines of a list of ranges; without one, the current line.</summary>
    public List<WorkLine> Lines(bool allowsList = true)
    {
        if (work.Lines.Count == 0)
        {
            throw EditMessage.NoLines.Error();
        }

        var found = AtEndOfCommand || Peek() == ','
            ? work.Between(work.Current, long.MaxValue).Take(1).ToList()
            : Range();
        while (allowsList && Peek() == ',' && !IsOptionNext())
        {
            position++;
            found.AddRange(Range());
        }

        return found.Count > 0 ? [.. found.Distinct()] : throw EditMessage.EmptyRange.Error();
    }

    public CommandException Expected(string what) => EditMessage.Expected.Error(what).At(position);

    private List<WorkLine> Range()
    {
        if (Accept("ALL"))
        {
            return [.. work.Lines];
        }

        long first = LineNumber();
        return [.. work.Between(first, Accept("/") ? LineNumber() : first)];
    }

    private bool IsOptionNext()
    {
        int start = position;
        bool isOption = AcceptOption("UNN", "UNNUMBERED", "OFFLINE");
        position = start;
        return isOption;
    }

    private char Peek()
    {
        position = Scanning.SkipBlanks(line, position);
        return position < line.Length ? line[position] : '\0';
    }
}
