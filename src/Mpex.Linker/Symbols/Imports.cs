using Mpex.Linker.Model;
using Mpex.Som;

namespace Mpex.Linker.Symbols;

/// <summary>
/// Reports the undefined symbols that the loader could not bind either. One that nothing uses is dropped.
/// </summary>
internal static class Imports
{
    public static void Check(Link link)
    {
        var unsatisfied = new List<string>();
        foreach (var symbol in link.Symbols.Globals)
        {
            if (symbol is { State: SymbolState.Undefined, IsReferenced: true } && !CanBeImported(link, symbol))
            {
                unsatisfied.Add(symbol.Type == SymbolType.Data ? $"{symbol.Name} (DATA)" : symbol.Name);
            }
        }

        if (unsatisfied.Count > 0)
        {
            link.Diagnostics.Report(Problem.UnsatisfiedSymbols, [], unsatisfied);
        }
    }

    private static bool CanBeImported(Link link, LinkSymbol symbol) =>
        symbol.IsShared
        || (symbol.IsImportedProcedure && !(link.Kind == LinkKind.Program && symbol.Name == ProgramEntry.OuterBlock));
}
