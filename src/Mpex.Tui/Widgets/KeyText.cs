using System.Text;

namespace Mpex.Tui.Widgets;

internal static class KeyText
{
    /// <summary>The text that a key types, or null.</summary>
    public static string? Typed(this Key key) =>
        key is { IsCtrl: false, IsAlt: false } && key.AsGrapheme is [var first, ..] text && !char.IsControl(first)
            ? text
            : null;

    /// <summary>The character of a one-key command, in upper case, or NUL.</summary>
    public static char Letter(this Key key) => key.Typed() is [var only] ? char.ToUpperInvariant(only) : '\0';

    /// <summary>What a VT100 sends for the key, or null.</summary>
    public static string? AsVt100(this Key key) => key.KeyCode switch
    {
        KeyCode.Enter => "\r",
        KeyCode.Tab => "\t",
        KeyCode.Backspace or (KeyCode.Backspace | KeyCode.CtrlMask) => "\b",
        KeyCode.Enter | KeyCode.CtrlMask => "\n",
        KeyCode.Delete => "\e[3~",
        KeyCode.CursorUp => "\e[A",
        KeyCode.CursorDown => "\e[B",
        KeyCode.CursorRight => "\e[C",
        KeyCode.CursorLeft => "\e[D",
        KeyCode.Home => "\e[H",
        KeyCode.End => "\e[F",
        _ when key.IsCtrl && key.NoCtrl.KeyCode is >= KeyCode.A and <= KeyCode.Z and var letter =>
            new Rune((int)letter & 0x1F).ToString(),
        _ => key.Typed(),
    };
}
