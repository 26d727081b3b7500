using System.Text.RegularExpressions;

namespace Mpex.Tui.Editing;

/// <summary>A compiler's message, read back from the terminal.</summary>
internal sealed partial record CompilerMessage(string File, int Line, int Column, bool IsError, string Text)
{
    public static IEnumerable<CompilerMessage> In(IEnumerable<string> output) =>
        from line in output
        let parts = Form().Match(line).Groups
        where parts[0].Success
        select new CompilerMessage(
            parts["file"].Value,
            int.Parse(parts["line"].ValueSpan),
            int.Parse(parts["column"].ValueSpan),
            parts["kind"].Value == "error",
            parts["text"].Value);

    [GeneratedRegex(
        @"^(?<file>[^\s:]+):(?<line>[0-9]{1,9}):(?<column>[0-9]{1,9}): (?<text>(?<kind>error|warning): .*)")]
    private static partial Regex Form();
}
