using Mpex.Tui.Live;
using Mpex.Tui.Widgets;

namespace Mpex.Tui.Frame;

/// <summary>The top line and the bottom line of the screen.</summary>
internal static class Bars
{
    private const int MostNoticeLines = 4;

    public static Row Tabs(Tab current, int width)
    {
        var tabs = Enum.GetValues<Tab>()
            .Select(tab => new Piece($" F{(int)tab + 1} {tab} ", tab == current ? Tone.Selected : Tone.Bar));
        return new Row([.. tabs, new Piece(" F10 Quit".PadRight(width), Tone.Bar)]);
    }

    /// <summary>The logon, the state, and as many of the keys as fit.</summary>
    public static Row Status(SessionState state, string keys, int width)
    {
        string standing = $" {state.Identity?.ToString() ?? "Logging on"} │ {state.Activity} │";
        foreach (string key in keys.Split("  "))
        {
            standing += standing.Length + key.Length + 1 <= width ? $" {key} " : new string(' ', width);
        }

        return new Row(standing.PadRight(width), Tone.Bar);
    }

    /// <summary>A message in place of the status line, on as many lines as it needs.</summary>
    public static Row[] Notice(string message, int width) =>
    [
        .. new Row($" {message}", Tone.Plain).Wrap(width).Take(MostNoticeLines)
            .Select(row => new Row(row.Text.PadRight(width), Tone.Selected)),
    ];
}
