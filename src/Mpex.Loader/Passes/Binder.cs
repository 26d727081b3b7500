using Mpex.Som;

namespace Mpex.Loader;

// Binds the imports of each new module, which may need more modules, until none is left.
//
// A procedure is sought in the importer's own library and then in later ones. The program comes first in the search
// order, so its code never satisfies a library. Data goes through the Process Data Dictionary: see DataBinder.
internal sealed class Binder(Load load)
{
    private readonly HashSet<string> unresolved = [];

    public static bool HasXrtEntry(Symbol symbol) =>
        symbol is { Type: SymbolType.Stub, Scope: SymbolScope.External } or { Type: SymbolType.Plabel };

    public static void BindNewModules(Load load)
    {
        var binder = new Binder(load);
        for (int next = load.FirstNewModule; next < load.Modules.Count; next++)
        {
            binder.Bind(load.Modules[next]);
        }
    }

    private void Bind(LoadedModule module)
    {
        List<XrtEntry> xrt = [];
        List<DxrtSlot> dxrt = [];
        foreach (var symbol in module.Module.Symbols)
        {
            if (HasXrtEntry(symbol))
            {
                xrt.Add(new XrtEntry(symbol, Settle(BindProcedure(module, symbol))));
            }
            else if (module.Module.Imports(symbol))
            {
                dxrt.Add(new DxrtSlot(symbol));
                Settle(DataBinder.Bind(load, symbol.Name));
            }
            else if (!symbol.IsCode && module.Module.Exports(symbol))
            {
                DataBinder.Bind(load, symbol.Name);
            }
        }

        module.Xrt = [.. xrt.OrderBy(entry => entry.Offset)];
        module.Dxrt = [.. dxrt.OrderByDescending(slot => slot.Offset)];
    }

    private Binding Settle(Binding binding)
    {
        if (binding.Winner is not null)
        {
            load.Require(binding.Winner);
        }
        else if (unresolved.Add(binding.Name))
        {
            load.Errors.Add(LoadError.Unresolved(binding.Name));
        }

        return binding;
    }

    private Binding BindProcedure(LoadedModule module, Symbol import)
    {
        if (import.Type == SymbolType.Plabel)
        {
            var own = new Definition(module.File, module.Member, import);
            return new Binding(import.Name, [own], own, BindingRule.OwnProcedure);
        }

        var reachable = Search(module.File, import.Name);
        Definition[] candidates = [.. reachable.Where(each => import.QualifierMatches(each.Symbol))];
        return candidates.Length switch
        {
            0 => BindToUnsat(import.Name),
            1 => new Binding(import.Name, candidates, candidates[0], BindingRule.OnlyDefinition),
            _ => new Binding(import.Name, candidates, candidates[0], BindingRule.FirstSeen),
        };
    }

    private IEnumerable<Definition> Search(LoadNode importer, string name) =>
        (importer == load.Program ? importer.Next : importer)
            ?.SearchFromHere(load.Definitions(name, isData: false)) ?? [];

    private Binding BindToUnsat(string name)
    {
        string? unsatName = load.Request.UnsatName ?? load.Request.Program.Header.UnsatName;
        if (unsatName is not null)
        {
            if (Search(load.Program, unsatName).FirstOrDefault() is { } standIn)
            {
                return new Binding(name, [], standIn, BindingRule.Unsat);
            }

            if (unresolved.Add(unsatName))
            {
                load.Errors.Add(LoadError.NoUnsatProcedure(unsatName));
            }
        }

        return new Binding(name, [], null, BindingRule.Unresolved);
    }
}
