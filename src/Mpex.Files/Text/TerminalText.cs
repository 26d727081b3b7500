namespace Mpex.Files;

/// <summary>Keeps users' text from driving a terminal.</summary>
public static class TerminalText
{
    /// <summary>Shows control characters other than tab in caret notation, so that escape becomes ^[.</summary>
    public static string Printable(string text) => text.Any(IsUnsafe) ? string.Concat(text.Select(Show)) : text;

    private static bool IsUnsafe(char c) => char.IsControl(c) && c != '\t';

    private static string Show(char c) => c switch
    {
        _ when !IsUnsafe(c) => c.ToString(),
        < '\x80' => $"^{(char)(c ^ 0x40)}",
        _ => $"M-^{(char)(c - 0x40)}",
    };
}
