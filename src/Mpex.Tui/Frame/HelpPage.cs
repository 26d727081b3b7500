using Mpex.Tui.Widgets;

namespace Mpex.Tui.Frame;

internal sealed class HelpPage : Page
{
    private const int KeyColumnEnd = 18;

    private const string Help = """
        Everywhere
          F1 to F6        The views. Alt with the digit does the same.
          F10, Ctrl-Q     Quit. BYE at the prompt does so too.
          Tab             The next pane. Arrows, PgUp, PgDn, Home and End move in it.
          /               Find text in the pane.
          Esc             Back.

        Terminal (F2): your session. HELP lists its commands.
          Tab, Up, Down   Complete a command or a file name; earlier lines.
          PgUp, PgDn      Scroll through the last 10,000 lines.
          Ctrl-C          Break: suspends a program. Then type RESUME or ABORT.
          Ctrl-Y          Control-Y, for programs that take it.
          Ctrl-U, Ctrl-W  Erase the line, or a word.
          Ctrl-D          End of input. At the prompt it logs off.

        Files (F3)
          Enter           Open a group, edit text, or look into an object or program.
          N               A new text file.
          P, G            Put a host file into the image; get one out.
          L, R, D         For a program: show its load, run it, debug it.

        Editor
          Ctrl-S          Save.
          F7              Save, compile, and go to the first error.
          F8              The next error.
          F9              Save, compile, link and run.
          Ctrl-L          The next language, if the guess is wrong.
          Ctrl-F, Ctrl-G  Find text; go to a line.
          Ctrl-Z, Ctrl-Y  Undo; redo. Shift selects; Ctrl-X, C, V cut, copy, paste.

        Object, library or program
          1 to 4          Summary, symbols, fixups, code.
          Enter           On a symbol: its code.

        Loader (F4): the newest RUN or SHOWLOAD, failed or not.
          1 to 5          Symbols, XRT, DXRT, PDD, problems.
          Up, Down        Choose a symbol, to see its candidates and the deciding rule.
          L               Plan the load of another program.

        Debugger (F5): after RUN program;DEBUG.
          S, O            One instruction: into a call, or over it.
          I, N            One source line: into a call, or over it.
          U, C            Until this procedure returns; continue.
          B, M            Set a breakpoint; show memory.
          Enter, Q        Any other command; end the program.

        Lessons (F6)
          Enter           Start the lesson, or go on with it.
          F7              In the terminal: a hint.
          F8              In the terminal: the rest of a long step.
        """;

    private readonly Pane pane;

    public HelpPage(IDesk desk)
        : base(desk)
    {
        Active = pane = new Pane(desk.Palette) { Heading = "Keys" };
        pane.Show(Help.ReplaceLineEndings("\n").Split('\n').Select(line => line.StartsWith(' ')
            ? new Row(new Piece(line[..KeyColumnEnd], Tone.Accent), line[KeyColumnEnd..])
            : new Row(line, Tone.Strong)));
        Add(pane);
    }

    public override string Keys => "PgDn More  / Find  Esc Terminal";

    public override void Follow(int width, int height) => Place(pane, 0, 0, width, height);
}
