using Mpex.Loader;

namespace Mpex.Shell.Loading;

/// <summary>What SHOWLOAD shows, in any format.</summary>
/// <param name="Symbols">Those that were asked for.</param>
internal sealed record LoadReport(
    LoadPlan Plan,
    IReadOnlyList<SymbolExplanation> Symbols,
    IReadOnlyList<LoadWarning> Warnings,
    IReadOnlyList<Expectation> Expectations);

/// <param name="BoundTo">
/// The files that the symbol is bound to: none if it is unresolved, several if importers differ.
/// </param>
internal sealed record Expectation(string Symbol, string File, IReadOnlyList<string> BoundTo)
{
    public bool Holds => BoundTo.Count > 0 && BoundTo.All(file => file == File);
}
