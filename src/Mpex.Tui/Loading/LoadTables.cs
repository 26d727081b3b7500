using Mpex.Loader;
using Mpex.Tui.Widgets;

namespace Mpex.Tui.Loading;

/// <summary>A load plan as rows. A row about a symbol has its <see cref="SymbolExplanation"/> as its subject.</summary>
internal sealed class LoadTables
{
    private const int NameWidth = 20;

    private readonly IReadOnlyList<SymbolExplanation> symbols;
    private readonly ILookup<string, SymbolExplanation> byName;

    public LoadTables(LoadPlan plan)
    {
        Plan = plan;
        symbols = SymbolExplanation.Of(plan);
        byName = symbols.ToLookup(symbol => symbol.Name);
        Warnings = LoadWarning.For(plan, symbols);
    }

    public LoadPlan Plan { get; }

    public IReadOnlyList<LoadWarning> Warnings { get; }

    /// <summary>The library graph, with each file's part in the binding of a symbol.</summary>
    public IEnumerable<Row> Graph(SymbolExplanation? symbol)
    {
        var lines = PlanText.Graph(Plan)
            .Select(line => line.Replace("|-- ", "├── ").Replace("`-- ", "└── ").Replace("|   ", "│   "));
        return LoadTree.Rows(Plan).Zip(lines, (node, line) =>
            new Row(PartOf(node.IsRepeat ? null : symbol, node.File), line)
            {
                Subject = node.File,
            });
    }

    /// <summary>
    /// The unresolved first, then the contested, and last those that only the system's libraries share.
    /// </summary>
    public IEnumerable<Row> Symbols() => symbols
        .OrderBy(symbol => symbol.Binding.Winner is not null)
        .ThenBy(symbol => symbol.Binding.Candidates.Count < 2)
        .ThenBy(symbol => symbol.Binding.Winner?.File.Reason == LoadReason.System)
        .ThenBy(symbol => symbol.Importers.All(module => module.File.Reason == LoadReason.System))
        .Select(symbol => Entry(symbol.IsData ? "data  " : "proc  ", symbol.Binding, symbol))
        .DefaultIfEmpty("The loader bound no symbols.");

    public IEnumerable<Row> Xrt() => Plan.Modules.Where(module => module.Xrt.Count > 0)
        .SelectMany(module => module.Xrt
            .Select(entry => Entry($"  LP+{entry.Offset,-5} ", entry.Binding, Explain(entry.Binding, module)))
            .Prepend(Heading(module, $"LP = {module.Lp:x8}")))
        .DefaultIfEmpty("No module calls a procedure of another.");

    public IEnumerable<Row> Dxrt() => Plan.Modules.Where(module => module.Dxrt.Count > 0)
        .SelectMany(module => module.Dxrt
            .Select(slot => (slot.Offset, Symbol: Datum(slot.Symbol.Name)))
            .Select(slot => Placed($"  DP{slot.Offset,-6} ", slot.Symbol))
            .Prepend(Heading(module, $"DP = {module.Dp:x8}")))
        .DefaultIfEmpty("No module imports data. Only one that is linked with SHARE can.");

    public IEnumerable<Row> Pdd() => symbols.Where(symbol => symbol.IsData)
        .Select(symbol => Placed("", symbol))
        .DefaultIfEmpty("The Process Data Dictionary is empty: no data is shared.");

    /// <summary>A problem's subject is its own text, to be shown in full.</summary>
    public IEnumerable<Row> Problems() => Plan.Errors.Select(error => Problem(error.ToString(), Tone.Bad))
        .Concat(Warnings.Select(warning => Problem(warning.Text, Tone.Notable)))
        .DefaultIfEmpty(new Row("No errors and no warnings.", Tone.Good));

    public IEnumerable<Row> Why(SymbolExplanation symbol)
    {
        var lines = PlanText.Explain(symbol).Select((line, index) => new Row(line, index switch
        {
            0 => symbol.Binding.Winner is null ? Tone.Bad : Tone.Strong,
            _ when line.StartsWith("  *", StringComparison.Ordinal) => Tone.Good,
            _ when line.StartsWith("    imported by", StringComparison.Ordinal) => Tone.Accent,
            _ => Tone.Plain,
        }));
        var warnings = Warnings.Where(warning => warning.Subject == symbol.Name);
        return lines.Concat(warnings.Select(warning => new Row(warning.Text, Tone.Notable)));
    }

    private static Piece PartOf(SymbolExplanation? symbol, LoadNode file) => symbol switch
    {
        _ when symbol?.Binding.Winner?.File == file => new Piece("   wins ►", Tone.Good),
        _ when symbol?.Binding.Candidates.Any(candidate => candidate.File == file) == true =>
            new Piece("  loses ►", Tone.Notable),
        _ when symbol?.Importers.Any(module => module.File == file) == true => new Piece("imports ►", Tone.Accent),
        _ => "         ",
    };

    private static Row Heading(LoadedModule module, string address) =>
        new(new Piece($"{module.File.Name}({module.Name})", Tone.Strong), $"  {address}") { Subject = module };

    private static Row Entry(string lead, Binding binding, SymbolExplanation symbol) => new(
        new Piece(lead, Tone.Quiet),
        $"{binding.Name,-NameWidth} → ",
        binding.Winner is { } winner ? winner.Place : new Piece("UNRESOLVED", Tone.Bad),
        new Piece(binding.Candidates.Count > 1 ? $"  {binding.Candidates.Count} candidates" : "", Tone.Notable))
    {
        Subject = symbol,
    };

    private static Row Problem(string text, Tone tone) => new(text, tone) { Subject = new Row(text, tone) };

    private static SymbolExplanation Explain(Binding binding, LoadedModule importer) =>
        new(binding, IsData: false, [importer]);

    private SymbolExplanation Datum(string name) => byName[name].FirstOrDefault(symbol => symbol.IsData)
        ?? new SymbolExplanation(new Binding(name, [], null, BindingRule.Unresolved), IsData: true, []);

    private Row Placed(string lead, SymbolExplanation datum) =>
        Entry($"{lead}{AddressOf(datum.Binding)}  ", datum.Binding, datum);

    private string AddressOf(Binding datum) =>
        datum.Winner is { } winner && Plan.ModuleOf(winner) is not null ? $"{Plan.AddressOf(winner):x8}" : "--------";
}
