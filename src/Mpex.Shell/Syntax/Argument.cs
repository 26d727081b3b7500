using Mpex.Shell.Messages;

namespace Mpex.Shell.Syntax;

/// <summary>A value in a command line. It knows its column, so that an error in it gets the caret.</summary>
/// <param name="Raw">As typed, with its quotes and letter case.</param>
internal sealed record Argument(string Raw, int Column)
{
    /// <summary>Without quotes.</summary>
    public string Text => Scanning.Unquote(Raw);

    /// <summary>In upper case, unless it was quoted.</summary>
    public string Upshifted => IsQuoted ? Text : Raw.ToUpperInvariant();

    public bool IsQuoted => Scanning.IsQuoted(Raw);

    public bool IsEmpty => Raw.Length == 0;

    /// <summary>The parts between commas, empty ones included. Parentheses around the whole are dropped.</summary>
    public IReadOnlyList<Argument> Items => Split(",");

    /// <summary>The names of a list that commas or blanks separate.</summary>
    public IEnumerable<Argument> Words => Split("," + Scanning.Blanks).Where(word => !word.IsEmpty);

    /// <summary>The text from start to end of a line, without the blanks around it.</summary>
    public static Argument Between(string line, int start, int end, int offset = 0)
    {
        start = Math.Min(Scanning.SkipBlanks(line, start), end);
        return new Argument(line.AsSpan(start..end).TrimEnd(Scanning.Blanks).ToString(), offset + start);
    }

    public IReadOnlyList<Argument> Split(string delimiters)
    {
        bool isGroup = Raw is ['(', .., ')'] && Scanning.FindDelimiter(Raw, 1, ")", Column) == Raw.Length - 1;
        string text = isGroup ? Raw[..^1] : Raw;
        var items = new List<Argument>();
        for (int start = isGroup ? 1 : 0; !IsEmpty && start <= text.Length;)
        {
            int end = Scanning.FindDelimiter(text, start, delimiters, Column);
            items.Add(Between(text, start, end, Column));
            start = end + 1;
        }

        return items;
    }

    public int Number(int least = int.MinValue, int most = int.MaxValue)
    {
        long value = Scanning.ParseNumber(Text)
            ?? throw new SyntaxException(SyntaxFault.ExpectedNumber, Raw).At(Column);
        return value >= least && value <= most
            ? (int)value
            : throw new SyntaxException(SyntaxFault.NumberOutOfRange, Raw, $"{least} to {most}").At(Column);
    }

    /// <summary>The one of these upper-case words that the value is.</summary>
    public string Choice(params string[] words)
    {
        string word = Text.ToUpperInvariant();
        string expected = words.Length > 1 ? $"{string.Join(", ", words[..^1])} or {words[^1]}" : words[0];
        return words.Contains(word)
            ? word
            : throw new SyntaxException(SyntaxFault.ExpectedChoice, Raw, expected).At(Column);
    }

    /// <summary>The exception that reports a message with the caret under this value.</summary>
    public CommandException Error(Message message, Exception? cause = null) => new(message, cause) { Column = Column };

    public override string ToString() => Text;
}
