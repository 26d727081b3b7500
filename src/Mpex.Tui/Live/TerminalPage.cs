using Mpex.Tui.Widgets;

namespace Mpex.Tui.Live;

internal sealed class TerminalPage : Page
{
    /// <summary>Less than the kernel holds of typed-ahead text, so that Break never waits behind a paste.</summary>
    private const int LongestPaste = 64_000;

    private readonly LiveSession session;
    private readonly TerminalPane terminal;

    public TerminalPage(IDesk desk, LiveSession session)
        : base(desk)
    {
        this.session = session;
        terminal = new TerminalPane(session, desk.Palette);
        Add(terminal);
    }

    public override string Keys => session.State.Activity switch
    {
        _ when terminal.IsScrolledBack => "PgUp Earlier  PgDn Later  Esc Back to the prompt",
        Activity.Ready => "Tab Complete  ↑ History  PgUp Scroll  ^C Break",
        Activity.Break => "RESUME goes on  ABORT ends the program  PgUp Scroll",
        Activity.Debug => "F5 Debugger's view  HELP Its commands  PgUp Scroll",
        Activity.Input => "^C Break  ^Y Control-Y  ^D End of input  PgUp Scroll",
        Activity.Password => "Typing stays hidden  ^C Break",
        _ => "^C Break  ^Y Control-Y  PgUp Scroll",
    };

    public override void Follow(int width, int height)
    {
        Place(terminal, 0, 0, width, height);
        terminal.Follow();
    }

    public override void TakeFocus() => terminal.SetFocus();

    public override bool Press(Key key)
    {
        terminal.Press(key);
        return true;
    }

    /// <summary>Pasted text is only text: a tab does not complete, and other control characters go.</summary>
    public override void Paste(string text)
    {
        if (text.Length > LongestPaste)
        {
            Desk.Notify($"A paste holds at most {LongestPaste} characters. Copy the file in: F3, then P.");
            return;
        }

        var kept = text.ReplaceLineEndings("\n").Where(each => each is '\n' or '\t' || !char.IsControl(each));
        terminal.Type(string.Concat(kept).Replace("\t", $"{(char)SessionTerminal.QuoteKey}\t"));
    }
}
