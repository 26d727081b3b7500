using Mpex.Som;

namespace Mpex.Linker.Libraries;

/// <summary>The symbols of a relocatable library that HIDERL or REVEALRL acts on.</summary>
public sealed record SymbolVisibility(IReadOnlyList<string> Entries, IReadOnlyList<string> Data)
{
    public bool AllEntries { get; init; }

    public bool AllData { get; init; }

    /// <summary>Sets or clears the hidden bit of every occurrence of the symbols.</summary>
    /// <exception cref="LibraryException">No module defines one of the names.</exception>
    public Library Apply(Library library, bool hidden)
    {
        var symbols = library.Members.SelectMany(member => member.Module.Symbols);
        if (Entries.Except(symbols.Where(IsEntry).Select(symbol => symbol.Name)).Any()
            || Data.Except(symbols.Where(IsData).Select(symbol => symbol.Name)).Any())
        {
            throw new LibraryException(LibraryProblem.SymbolNotFound);
        }

        HashSet<string> entries = [.. Entries];
        HashSet<string> data = [.. Data];
        return library with { Members = [.. library.Members.Select(Change)] };

        bool MustChange(Symbol symbol) => symbol.IsHidden != hidden && (IsEntry(symbol)
            ? AllEntries || entries.Contains(symbol.Name)
            : IsData(symbol) && (AllData || data.Contains(symbol.Name)));

        LibraryMember Change(LibraryMember member)
        {
            var module = member.Module;
            if (!module.Symbols.Any(MustChange))
            {
                return member;
            }

            var changed = module.Symbols.Select(each => MustChange(each) ? each with { IsHidden = hidden } : each);
            return new LibraryMember(module.Named(member.Name) with { Symbols = [.. changed] });
        }
    }

    private static bool IsEntry(Symbol symbol) =>
        symbol.Scope == SymbolScope.Universal && (symbol.IsEntryPoint || symbol.Type == SymbolType.Code);

    private static bool IsData(Symbol symbol) =>
        symbol is { Type: SymbolType.Storage } or { Type: SymbolType.Data, Scope: SymbolScope.Universal };
}
