using Mpex.Shell.Syntax;

namespace Mpex.Shell.Interpreter;

/// <summary>The first word of a command: a command's name or a file's.</summary>
/// <param name="Text">As typed, since an HFS name keeps its case.</param>
internal sealed record CommandName(string Text, int Start)
{
    public int End => Start + Text.Length;

    public string Upper => Text.ToUpperInvariant();

    public static CommandName Of(string line)
    {
        int start = Scanning.SkipBlanks(line, 0);
        int first = line.AsSpan(start) is ['*' or '$', ..] ? start + 1 : start;
        bool isHfs = line.AsSpan(start) is ['.' or '/', ..];
        int end = Scanning.SkipWhile(
            line, first, c => char.IsAsciiLetterOrDigit(c) || c is '.' or '/' or '_' || (isHfs && c == '-'));
        return new CommandName(line[start..end], start);
    }

    /// <summary>Whether the line is blank or a remark, so that nothing in it is substituted or run.</summary>
    public static bool IsRemark(string line) =>
        line.AsSpan().TrimStart() is [] or ['#', ..] || Of(line).Upper is "COMMENT" or "COMMENT.";
}
