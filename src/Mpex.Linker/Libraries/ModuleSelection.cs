using Mpex.Som;

namespace Mpex.Linker.Libraries;

/// <summary>The ways to name a module of a library.</summary>
public enum Selector
{
    /// <summary>By a procedure that it exports.</summary>
    Entry,
    Module,
    BlockData,
    LocalitySet,

    /// <summary>By an initialized variable that it exports. Only the first such module is taken.</summary>
    Data,

    /// <summary>By a variable or storage request that it exports.</summary>
    DataItem,
}

public sealed record Criterion(Selector Selector, string Name);

/// <summary>
/// Picks the modules that meet any of a command's criteria. It can be shown several libraries in turn, and
/// remembers which criteria have found a module.
/// </summary>
public sealed class ModuleSelection
{
    private readonly IReadOnlyList<Criterion> criteria;
    private readonly HashSet<Criterion> wanted;
    private readonly HashSet<Criterion> met = [];
    private readonly Selector[] selectors;

    public ModuleSelection(IReadOnlyList<Criterion> criteria)
    {
        this.criteria = criteria;
        wanted = [.. criteria.Select(criterion => Key(criterion.Selector, criterion.Name))];
        selectors = [.. criteria.Select(criterion => criterion.Selector).Distinct()];
    }

    public bool TakesAll { get; private init; }

    public IEnumerable<Criterion> Unmet => criteria.Where(each => !met.Contains(Key(each.Selector, each.Name)));

    public static ModuleSelection Everything() => new([]) { TakesAll = true };

    public List<LibraryMember> Pick(Library library) => [.. library.Members.Where(member => TakesAll || Takes(member))];

    private bool Takes(LibraryMember member)
    {
        bool taken = false;
        foreach (var selector in selectors)
        {
            foreach (var key in NamesOf(member, selector).Select(name => Key(selector, name)).Where(wanted.Contains))
            {
                bool isFirst = met.Add(key);
                taken |= isFirst || selector != Selector.Data;
            }
        }

        return taken;
    }

    private static IEnumerable<string> NamesOf(LibraryMember member, Selector selector) => selector switch
    {
        Selector.Entry => Names(member.Module.ExportedCode()),
        Selector.Module => IsNamedAfterBlockData(member) ? [] : [member.Name],
        Selector.BlockData => Names(member.Module.BlockData()),
        Selector.LocalitySet => member.Module.LocalitySets(),
        Selector.Data => Names(member.Module.ExportedData()),
        _ => Names(member.Module.ExportedDataAndStorage()),
    };

    // Reference, appendix C: such a module answers to BLOCKDATA= and not to MODULE=.
    private static bool IsNamedAfterBlockData(LibraryMember member) =>
        Names(member.Module.BlockData()).Contains(member.Name, StringComparer.OrdinalIgnoreCase)
        && !member.Module.ExportedCode().Any();

    private static IEnumerable<string> Names(IEnumerable<Symbol> symbols) => symbols.Select(symbol => symbol.Name);

    // Letter case counts in the names of procedures and variables, and nowhere else.
    private static Criterion Key(Selector selector, string name) => new(
        selector, selector is Selector.Entry or Selector.Data or Selector.DataItem ? name : name.ToUpperInvariant());
}
