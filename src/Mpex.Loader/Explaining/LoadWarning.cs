namespace Mpex.Loader;

public enum LoadWarningKind
{
    Shadowed,
    UnusedLibrary,
    Hidden,
    DiffersInCase,
    EarlierInList,
    NotShared,
    OtherKind,
    TooSmall,
}

/// <summary>Something legal that often surprises, or the likely cause of an unresolved name.</summary>
/// <param name="Subject">The symbol or the library that it concerns.</param>
public sealed record LoadWarning(LoadWarningKind Kind, string Subject, string Text)
{
    public static IReadOnlyList<LoadWarning> For(LoadPlan plan, IReadOnlyList<SymbolExplanation> symbols) =>
    [
        .. NearMisses.For(plan, symbols.Where(each => each.Binding.Candidates.Count == 0)),
        .. symbols.Where(symbol => !symbol.IsData).SelectMany(Shadowed),
        .. symbols.Where(symbol => symbol.IsData).SelectMany(TooSmall),
        .. Unused(plan),
    ];

    private static IEnumerable<LoadWarning> Shadowed(SymbolExplanation symbol) =>
        symbol.Binding.Candidates.Skip(1).Select(loser => new LoadWarning(
            LoadWarningKind.Shadowed,
            symbol.Name,
            $"\"{symbol.Name}\" in {loser.Place} is shadowed by the one in {symbol.Binding.Winner!.Place}."));

    private static IEnumerable<LoadWarning> TooSmall(SymbolExplanation symbol) =>
        from loser in symbol.Binding.Candidates
        let winner = symbol.Binding.Winner!
        where loser.IsStorage && !winner.IsStorage && loser.Size > winner.Size
        select new LoadWarning(
            LoadWarningKind.TooSmall,
            symbol.Name,
            $"{loser.Place} asks for {loser.Size} bytes of \"{symbol.Name}\", but gets the {winner.Size} that "
            + $"{winner.Place} initializes.");

    private static IEnumerable<LoadWarning> Unused(LoadPlan plan)
    {
        var used = plan.Modules.Select(module => module.File).ToHashSet();
        return plan.Files
            .Where(file => used.Count > 0 && !used.Contains(file) && file.Reason != LoadReason.System)
            .Select(file => new LoadWarning(
                LoadWarningKind.UnusedLibrary, file.Name, $"{file.Name} is never used: no symbol is bound to it."));
    }
}
