using Terminal.Gui.Drawing;
using Attribute = Terminal.Gui.Drawing.Attribute;

namespace Mpex.Tui.Widgets;

/// <summary>What a piece of text means, which decides its look.</summary>
internal enum Tone
{
    Plain,
    Strong,
    Quiet,
    Accent,
    Good,
    Notable,
    Bad,
    Bar,
    Selected,
}

/// <summary>
/// The terminal's own background and its 16 colours, so that a light theme works as well as a dark one. No meaning
/// rests on colour alone.
/// </summary>
internal sealed class Palette(bool hasColor)
{
    /// <summary>The same looks for Terminal.Gui's own views.</summary>
    public Scheme Scheme => new(this[Tone.Plain])
    {
        Focus = this[Tone.Plain],
        HotNormal = this[Tone.Plain],
        HotFocus = this[Tone.Plain],
        Active = this[Tone.Bar],
        HotActive = this[Tone.Bar],
        Highlight = this[Tone.Bar],
        Editable = this[Tone.Plain],
        ReadOnly = this[Tone.Plain],
        Disabled = this[Tone.Quiet],
        CodeComment = this[Tone.Quiet],
        CodeString = this[hasColor ? Tone.Good : Tone.Plain],
        CodeKeyword = this[hasColor ? Tone.Accent : Tone.Strong],
    };

    public Attribute this[Tone tone] => tone switch
    {
        Tone.Strong => Uncolored(TextStyle.Bold),
        Tone.Quiet => Uncolored(TextStyle.Faint),
        Tone.Accent => Colored(ColorName16.Cyan, otherwise: TextStyle.None),
        Tone.Good => Colored(ColorName16.Green, otherwise: TextStyle.Bold),
        Tone.Notable => Colored(ColorName16.Yellow, otherwise: TextStyle.Bold),
        Tone.Bad => Colored(ColorName16.BrightRed, otherwise: TextStyle.Bold),
        Tone.Bar => Uncolored(TextStyle.Reverse),
        Tone.Selected when hasColor => new Attribute(ColorName16.Black, ColorName16.Cyan),
        Tone.Selected => Uncolored(TextStyle.Reverse | TextStyle.Bold),
        _ => Uncolored(TextStyle.None),
    };

    private static Attribute Uncolored(TextStyle style) => new(Color.None, Color.None, style);

    private Attribute Colored(ColorName16 color, TextStyle otherwise) =>
        hasColor ? new Attribute(new Color(color), Color.None) : Uncolored(otherwise);
}
