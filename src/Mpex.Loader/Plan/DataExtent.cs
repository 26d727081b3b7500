using System.Runtime.CompilerServices;
using Mpex.Som;

namespace Mpex.Loader;

/// <summary>
/// Estimates the size of initialized data in a module that shares it: up to the next label or subspace.
/// </summary>
internal static class DataExtent
{
    // A pure memo, which keeps a listing of every symbol linear.
    private static readonly ConditionalWeakTable<SomModule, uint[]> Boundaries = [];

    public static int Of(SomModule module, Symbol symbol)
    {
        uint[] boundaries = Boundaries.GetValue(module, FindBoundaries);
        int found = Array.BinarySearch(boundaries, symbol.Value);
        int next = found >= 0 ? found + 1 : ~found;
        return next < boundaries.Length ? (int)(boundaries[next] - symbol.Value) : 0;
    }

    private static uint[] FindBoundaries(SomModule module)
    {
        uint dp = module.Executable!.PresumedDp;
        var labels = module.Symbols
            .Where(each => each.Type is SymbolType.Data or SymbolType.Storage && each.Scope == SymbolScope.Universal)
            .Select(each => each.Value);
        var ends = module.Subspaces.Where(module.IsData).Select(each => each.End - dp);
        return [.. labels.Concat(ends).Distinct().Order()];
    }
}
