using Mpex.Loader;
using Mpex.Tui.Live;
using Mpex.Tui.Widgets;

namespace Mpex.Tui.Loading;

/// <summary>
/// The session's newest load: its libraries, its tables, and why the chosen symbol was bound as it was.
/// </summary>
internal sealed class LoaderPage : Page
{
    private const int SideBySideWidth = 140;

    private readonly LiveSession session;
    private readonly Pane graph;
    private readonly Pane table;
    private readonly Pane why;
    private LoadTables? tables;
    private Section section;

    public LoaderPage(IDesk desk, LiveSession session)
        : base(desk)
    {
        this.session = session;
        graph = new Pane(desk.Palette) { IsList = true };
        table = new Pane(desk.Palette) { IsList = true };
        Active = why = new Pane(desk.Palette) { Wraps = true, Hang = 2, Heading = "Loader" };
        why.Show(["", "Nothing has been loaded yet.", "RUN a program and come back, or press L to name one now."]);
        table.SelectionChanged += Explain;
        graph.SelectionChanged += ShowLibrary;
        Add(graph, table, why);
    }

    private enum Section
    {
        Symbols,
        Xrt,
        Dxrt,
        Pdd,
        Problems,
    }

    public override string Keys => tables is null
        ? "L Load a program  Esc Terminal"
        : "↑↓ Choose  1-5 Table  Tab Pane  / Find  L Load another";

    public override void Follow(int width, int height)
    {
        if (session.LastLoad is { } plan && plan != tables?.Plan)
        {
            Show(plan);
        }

        int graphHeight = Math.Min(graph.HeightAt(width), (2 * height / 5) + 1);
        if (tables is null)
        {
            (graph.Visible, table.Visible) = (false, false);
            Place(why, 0, 0, width, height);
        }
        else if (width >= SideBySideWidth)
        {
            int left = (width / 2) + 4;
            Place(graph, 0, 0, left, graphHeight + 1);
            Place(why, 0, graphHeight + 1, left, height - graphHeight - 1);
            Place(table, left, 0, width - left, height);
        }
        else
        {
            int whyHeight = (height - graphHeight) / 2;
            Place(graph, 0, 0, width, graphHeight);
            Place(table, 0, graphHeight, width, height - graphHeight - whyHeight);
            Place(why, 0, height - whyHeight, width, whyHeight);
        }
    }

    public override bool Press(Key key)
    {
        if (key.Letter() == 'L')
        {
            AskForProgram();
        }
        else if (tables is not null && SectionOf<Section>(key) is { } chosen)
        {
            Show(chosen);
        }
        else
        {
            return base.Press(key);
        }

        return true;
    }

    private void Show(LoadPlan plan)
    {
        tables = new LoadTables(plan);
        graph.Heading = new Row(
            new Piece(plan.Files[0].Name, Tone.Strong),
            plan.Succeeded ? new Piece(" loads", Tone.Good) : new Piece(" FAILS to load", Tone.Bad),
            ". Its libraries, in search order");
        graph.Show([]);
        bool hasUnresolved = tables.Symbols().First().Subject is SymbolExplanation { Binding.Winner: null };
        Show(plan.Succeeded || hasUnresolved ? Section.Symbols : Section.Problems);
    }

    private void Show(Section chosen)
    {
        var shown = tables!;
        int problems = shown.Plan.Errors.Count + shown.Warnings.Count;
        (section, Active) = (chosen, table);
        table.Heading = SectionHeading(section, each => each switch
        {
            Section.Symbols => "Symbols",
            Section.Problems => $"Problems ({problems})",
            _ => each.ToString().ToUpperInvariant(),
        });
        table.Show(section switch
        {
            Section.Symbols => shown.Symbols(),
            Section.Xrt => shown.Xrt(),
            Section.Dxrt => shown.Dxrt(),
            Section.Pdd => shown.Pdd(),
            _ => shown.Problems(),
        });
        Explain();
    }

    private void Explain()
    {
        var symbol = table.Subject as SymbolExplanation;
        graph.Update(tables!.Graph(symbol));
        why.Heading = symbol is null ? "About this" : "Why";
        why.Show(symbol is null ? [table.Subject as Row ?? About()] : tables.Why(symbol));
    }

    private Row About() => section switch
    {
        Section.Xrt => "The External Reference Table has an entry for each procedure that a module imports. Its import "
            + "stub hands the entry to CALLX, which switches SR4 and DP. Choose an entry to see why it leads there.",
        Section.Dxrt => "The Data External Reference Table lies below a module's DP. It has a word for each datum that "
            + "the module imports, where the loader puts the datum's address. Choose a slot to see why.",
        Section.Pdd => "The Process Data Dictionary holds the one definition that was chosen for each shared datum.",
        _ => "",
    };

    /// <summary>Moves the table to the first line that concerns the chosen library.</summary>
    private void ShowLibrary()
    {
        var file = graph.Subject as LoadNode;
        table.Seek(row => row.Subject switch
        {
            LoadedModule module => module.File == file,
            SymbolExplanation symbol => section is Section.Symbols or Section.Pdd
                && symbol.Binding.Winner?.File == file,
            _ => false,
        });
    }

    private void AskForProgram() => Desk.Ask(new Question("Plan a load", "It runs nothing. You may add ;XL=\"list\".")
    {
        Fields = [new Field("Program", tables?.Plan.Files[0].Name ?? "")],
        Accept = answers =>
        {
            var before = session.LastLoad;
            bool isStarted = session.TryRun($"SHOWLOAD {answers[0]}", output => Planned(before, output));
            return isStarted ? null : LiveSession.BusyMessage;
        },
    });

    private void Planned(LoadPlan? before, IReadOnlyList<string> output)
    {
        if (session.LastLoad == before)
        {
            Desk.Notify(string.Join(' ', output.Select(line => line.Trim(' ', '^'))).Trim());
        }
    }
}
