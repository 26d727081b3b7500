namespace Mpex.Files;

/// <summary>Keeps users' text from driving a terminal.</summary>
public static class TerminalText
{
    /// <summary>
    /// Shows control characters other than tab in caret notation, so that escape becomes ^[. Those of Unicode that
    /// break or reorder a line are shown by number, as &lt;U+202E&gt;.
    /// </summary>
    public static string Printable(string text) => text.Any(IsUnsafe) ? string.Concat(text.Select(Show)) : text;

    private static bool IsUnsafe(char c) => (char.IsControl(c) && c != '\t') || BreaksOrReorders(c);

    private static bool BreaksOrReorders(char c) =>
        c is '\u061C' or '\u200E' or '\u200F' or (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');

    private static string Show(char c) => c switch
    {
        _ when !IsUnsafe(c) => c.ToString(),
        < '\x80' => $"^{(char)(c ^ 0x40)}",
        < '\xA0' => $"M-^{(char)(c - 0x40)}",
        _ => $"<U+{(int)c:X4}>",
    };
}
