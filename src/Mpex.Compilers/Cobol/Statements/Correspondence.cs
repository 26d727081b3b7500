using Mpex.Compilers.Cobol.Model;

namespace Mpex.Compilers.Cobol.Statements;

/// <summary>The pairs of items that CORRESPONDING finds in two groups.</summary>
internal static class Correspondence
{
    public static List<(Reference Source, Reference Target)> Pairs(Reference source, Reference target)
    {
        if (new[] { source, target }.FirstOrDefault(each => each.Category != Category.Group) is { } elementary)
        {
            throw elementary.Error($"CORRESPONDING needs groups, and {elementary.Description} is not one");
        }

        return [.. Pairs(source.Item, target.Item).Select(pair =>
            (source with { Item = pair.Source }, target with { Item = pair.Target }))];
    }

    private static IEnumerable<(DataItem Source, DataItem Target)> Pairs(DataItem source, DataItem target) =>
        from one in source.Children.Where(TakesPart)
        join other in target.Children.Where(TakesPart) on one.Name equals other.Name
        from pair in one.Children.Count > 0 && other.Children.Count > 0 ? Pairs(one, other) : [(one, other)]
        select pair;

    private static bool TakesPart(DataItem item) =>
        item is { Name: not DataItem.Filler, Redefines: null, Occurs: null, Usage: not Usage.Index, IsFaulty: false };
}
