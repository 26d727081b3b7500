using Mpex.Kernel.Debugging;
using Mpex.Tui.Live;
using Mpex.Tui.Widgets;

namespace Mpex.Tui.Debugging;

/// <summary>
/// A stopped process. Each key types a debugger command, which shows in the strip of terminal at the bottom.
/// </summary>
internal sealed class DebuggerPage : Page
{
    private const int RoomyHeight = 36;
    private const int MostKeysAhead = 16;

    private readonly LiveSession session;
    private readonly Pane code;
    private readonly Pane registers;
    private readonly Pane source;
    private readonly Pane trace;
    private readonly Pane memory;
    private readonly Strip rule;
    private readonly TerminalPane terminal;

    /// <summary>Commands wait here for the next stop. Typed ahead, they could reach the program or the CI.</summary>
    private readonly Queue<string> pending = [];

    private DebuggerView? shown;
    private Pane lower;
    private (int Width, int Height) size;

    public DebuggerPage(IDesk desk, LiveSession session)
        : base(desk)
    {
        this.session = session;
        Active = code = new Pane(desk.Palette);
        registers = new Pane(desk.Palette) { Heading = "Registers" };
        lower = source = new Pane(desk.Palette) { Heading = "Source" };
        trace = new Pane(desk.Palette) { Heading = "Stack trace" };
        memory = new Pane(desk.Palette) { Heading = "Memory" };
        rule = new Strip(desk.Palette);
        terminal = new TerminalPane(session, desk.Palette);
        Add(code, registers, source, trace, memory, rule, terminal);
    }

    public override string Keys => session.State.Activity switch
    {
        Activity.Debug when shown is { HasEnded: true } => "M Memory  Enter Command  Q Quit  Tab Pane",
        Activity.Debug => "S Step  O Over  N Line  C Go  B Break  M Memory  Q Quit  "
            + "I Into line  U Up  Enter Command  Tab Pane",
        Activity.Running => "^Y Stop in the debugger  ^C Break",
        _ => "Typing goes to the terminal  Esc Terminal",
    };

    public override void Follow(int width, int height)
    {
        var state = session.State;
        if (state.Activity == Activity.Debug && pending.TryDequeue(out string? command))
        {
            session.Enter(command);
        }
        else if (state.Activity is not (Activity.Debug or Activity.Running))
        {
            pending.Clear();
        }

        // While the program runs or reads, its last stop stays in sight.
        var view = state.Activity == Activity.Ready ? null : state.Debugger ?? shown;
        bool isNew = !ReferenceEquals(view, shown) || size != (width, height);
        (shown, size) = (view, (width, height));
        Arrange(width, height);
        if (isNew)
        {
            Show(view);
        }

        terminal.Follow();
    }

    public override void TakeFocus() => terminal.SetFocus();

    public override bool Press(Key key)
    {
        var activity = session.State.Activity;
        bool takesKeys = activity == Activity.Debug || (activity == Activity.Running && shown is not null);
        if (key == Key.Esc)
        {
            return base.Press(key);
        }

        if (!takesKeys || key == Key.C.WithCtrl || key == Key.Y.WithCtrl)
        {
            terminal.Press(key);
        }
        else if (CommandOf(key.Letter()) is { } command)
        {
            Send(command);
        }
        else if (key.Letter() == 'B')
        {
            Ask("Set a breakpoint", "A procedure's name, ?name for its stub, :line, or an address.", "B ");
        }
        else if (key.Letter() == 'M')
        {
            lower = memory;
            Ask("Show memory", "A datum's name, or an address such as dp+8 or sp-64.", "DV ");
        }
        else if (key == Key.Enter)
        {
            Ask("A debugger command", "HELP lists them. F2 shows all of the output.", "");
        }
        else if (key == Key.Tab && size.Height < RoomyHeight)
        {
            Pane[] panes = [code, registers, source, trace, memory];
            Active = panes[(Array.IndexOf(panes, Active) + 1) % panes.Length];
            lower = Active == code || Active == registers ? lower : Active;
        }
        else
        {
            return base.Press(key);
        }

        return true;
    }

    private static string? CommandOf(char letter) => letter switch
    {
        'S' => "S",
        'O' => "SO",
        'I' => "SI",
        'N' => "N",
        'U' => "OUT",
        'C' => "C",
        'Q' => "ABORT",
        _ => null,
    };

    private static Row Marked(string line) => new(line, line switch
    {
        ['>', ..] => Tone.Selected,
        [_, '*', ..] => Tone.Bad,
        [not ' ', .., ':'] => line.Contains("stub)", StringComparison.Ordinal) ? Tone.Notable : Tone.Strong,
        _ => Tone.Plain,
    });

    private static void ShowAtMark(Pane pane, IEnumerable<Row> rows)
    {
        pane.Show(rows);
        pane.Seek(row => row.Text.StartsWith('>'));
    }

    private void Send(string command)
    {
        if (pending.Count < MostKeysAhead)
        {
            pending.Enqueue(command);
        }
    }

    private void Ask(string title, string text, string command) => Desk.Ask(new Question(title, text)
    {
        Fields = [new Field(command is "" ? "Command" : "Place")],
        Accept = answers =>
        {
            Send(command + answers[0]);
            return null;
        },
    });

    private void Arrange(int width, int height)
    {
        bool isRoomy = height >= RoomyHeight;
        int strip = shown is null ? height - 6 : isRoomy ? 8 : 4;
        int body = height - strip - 1;
        int upper = shown is null ? body : isRoomy ? body / 2 : body - (body / 3) - 1;
        int right = shown is null ? 0 : RegisterRows.WidthOf(columns: width >= 100 ? 3 : 2);
        Place(code, 0, 0, width - right, upper);
        Place(registers, width - right, 0, right, upper);
        Place(rule, 0, body, width, 1);
        Place(terminal, 0, body + 1, width, strip);
        rule.Show(new Row("─ Terminal ".PadRight(width, '─'), Tone.Quiet));
        int rest = body - upper;
        if (isRoomy)
        {
            int middle = 3 * rest / 5;
            Place(source, 0, upper, width / 2, middle);
            Place(trace, width / 2, upper, width - (width / 2), middle);
            Place(memory, 0, upper + middle, width, rest - middle);
            return;
        }

        var visible = lower == source && Active != source && shown is { Source: [] } ? trace : lower;
        foreach (var pane in new[] { source, trace, memory })
        {
            Place(pane, 0, upper, width, pane == visible ? rest : 0);
        }
    }

    private void Show(DebuggerView? view)
    {
        if (view is null)
        {
            code.Heading = "Debugger";
            code.Show(["", "No program is being debugged.", "Type RUN program;DEBUG, or press D on one in Files."]);
            return;
        }

        code.Heading = view.HasEnded ? new Row($"Aborted at {view.Place}", Tone.Bad) : new Row(view.Place, Tone.Strong);
        ShowAtMark(code, view.Code.Select(Marked));
        var noSource = new Row("This code has no source lines.", Tone.Quiet);
        ShowAtMark(source, view.Source.Select(Marked).DefaultIfEmpty(noSource));
        registers.Update(RegisterRows.Of(view.Registers, registers.Frame.Width));
        trace.Show(view.Trace.Select(line => (Row)line));
        memory.Update(view.Memory.Select(line => (Row)line));
    }
}
