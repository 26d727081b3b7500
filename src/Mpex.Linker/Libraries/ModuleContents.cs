using Mpex.Linker.Output;
using Mpex.Linker.Symbols;
using Mpex.Som;

namespace Mpex.Linker.Libraries;

/// <summary>What a module defines, in the terms of the library commands.</summary>
public static class ModuleContents
{
    /// <summary>The locality set of code that names none.</summary>
    private const string DefaultLocalitySet = "CODE";

    /// <summary>The module, with this name unless its compiler gave it one.</summary>
    public static SomModule Named(this SomModule module, string name) =>
        module.Name is null ? module with { CompilationUnits = [new CompilationUnit(name)] } : module;

    /// <summary>The name of the user's locality set that holds the symbol, if it is in one.</summary>
    public static string? LocalitySetOf(this SomModule module, Symbol symbol) =>
        symbol.IsCode && symbol.IsInSubspace && module.Subspaces[symbol.Info].Name is [not '$', ..] name ? name : null;

    /// <summary>Whether the name is of a form that compilers and the linker keep for themselves.</summary>
    public static bool IsGenerated(this Symbol symbol) => symbol.Name is ['$', ..] or ['S' or 'C', '$', ..];

    /// <summary>Whether the symbol is only the linker's note of how to move the module's code.</summary>
    public static bool IsLinkersNote(this Symbol symbol) => symbol.Name == CodeMove.Distance.Name;

    /// <summary>The linker keeps the names of DP from the loader by the same bit, but nobody hid them.</summary>
    public static bool WasHiddenByUser(this Symbol symbol) => symbol.IsHidden && !StandardSymbols.NamesDp(symbol.Name);

    /// <summary>Procedures and code labels that other modules can reach.</summary>
    internal static IEnumerable<Symbol> ExportedCode(this SomModule module) =>
        module.Symbols.Where(symbol => symbol.IsCode && module.Exports(symbol));

    /// <summary>Initialized variables that other modules can reach: the Addendum's data universals.</summary>
    internal static IEnumerable<Symbol> ExportedData(this SomModule module) =>
        module.Symbols.Where(symbol => symbol.Type == SymbolType.Data && module.Exports(symbol));

    internal static IEnumerable<Symbol> ExportedDataAndStorage(this SomModule module) =>
        module.Symbols.Where(symbol => symbol.Type is SymbolType.Data or SymbolType.Storage && module.Exports(symbol));

    /// <summary>A BLOCK DATA subprogram has no code, so a universal module symbol stands for it.</summary>
    internal static IEnumerable<Symbol> BlockData(this SomModule module) =>
        module.Symbols.Where(symbol => symbol is { Type: SymbolType.Module, Scope: SymbolScope.Universal });

    internal static IEnumerable<string> LocalitySets(this SomModule module) =>
        from subspace in module.Subspaces
        where module.IsCode(subspace) && subspace.Length > 0 && subspace.Name is "$CODE$" or [not '$', ..]
        select subspace.Name == "$CODE$" ? DefaultLocalitySet : subspace.Name;
}
