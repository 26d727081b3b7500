namespace Mpex.Compilers.Common;

internal enum Severity
{
    Warning,
    Error,
}

/// <summary>One message of a compiler about the source.</summary>
internal sealed record Diagnostic(Severity Severity, SourcePosition Position, string Message)
{
    private const int ExcerptWidth = 160;

    /// <summary>The message with its file, line and column, then the source line and a caret under the place.</summary>
    public IEnumerable<string> Lines()
    {
        yield return ToString();
        string line = Position.Source?.Line(Position.Line) ?? "";
        if (string.IsNullOrWhiteSpace(line))
        {
            yield break;
        }

        int column = Math.Clamp(Position.Column - 1, 0, line.Length);
        int start = line.Length <= ExcerptWidth ? 0 : Math.Max(0, column - (ExcerptWidth / 2));
        string excerpt = line.Substring(start, Math.Min(ExcerptWidth, line.Length - start));
        yield return "    " + Printable(excerpt).TrimEnd();
        yield return "    " + new string(' ', column - start) + "^";
    }

    public override string ToString()
    {
        string text = $"{(Severity == Severity.Error ? "error" : "warning")}: {Printable(Message)}";
        return Position.Source is null ? text : $"{Position}: {text}";
    }

    // One blank for each control character keeps the caret in place and escape sequences off the terminal.
    public static string Printable(string text) =>
        string.Concat(SourceBytes.Legible(text).Select(c => char.IsControl(c) ? ' ' : c));
}
