using Mpex.Som;

namespace Mpex.Loader;

/// <summary>
/// Estimates the sizes of initialized data in a module that shares it: each runs up to the next label or subspace.
/// </summary>
/// <param name="module">Null if it is damaged.</param>
internal sealed class DataExtents(SomModule? module)
{
    private readonly uint[] boundaries = module is null ? [] : FindBoundaries(module);

    public int SizeAt(uint offsetFromDp)
    {
        int found = Array.BinarySearch(boundaries, offsetFromDp);
        int next = found >= 0 ? found + 1 : ~found;
        return next < boundaries.Length ? (int)(boundaries[next] - offsetFromDp) : 0;
    }

    private static uint[] FindBoundaries(SomModule module)
    {
        uint dp = module.Executable!.PresumedDp;
        var globals = module.Symbols
            .Where(each => each.Type is SymbolType.Data or SymbolType.Storage && each.Scope == SymbolScope.Universal)
            .Select(each => each.Value);

        // A local symbol keeps its address.
        var locals = module.Symbols
            .Where(each => each is { Type: SymbolType.Data, Scope: SymbolScope.Local } && each.Value >= dp)
            .Select(each => each.Value - dp);
        var ends = module.Subspaces.Where(module.IsData).Select(each => each.End - dp);
        return [.. globals.Concat(locals).Concat(ends).Distinct().Order()];
    }
}
