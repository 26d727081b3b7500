namespace Mpex.Loader;

/// <summary>One binding, and the modules that it serves.</summary>
public sealed record SymbolExplanation(Binding Binding, bool IsData, IReadOnlyList<LoadedModule> Importers)
{
    public string Name => Binding.Name;

    /// <summary>
    /// Every name that the loader bound, or could not. A procedure's name appears once for each different outcome,
    /// since libraries at different places in the list can see different definitions.
    /// </summary>
    public static IReadOnlyList<SymbolExplanation> Of(LoadPlan plan)
    {
        var procedures = plan.Modules
            .SelectMany(module => module.Xrt, (module, entry) => (Module: module, entry.Binding))
            .Where(use => use.Binding.Rule != BindingRule.OwnProcedure)
            .GroupBy(use => (use.Binding.Name, use.Binding.Winner))
            .Select(uses => new SymbolExplanation(
                uses.Select(use => use.Binding).MaxBy(binding => binding.Candidates.Count)!,
                IsData: false,
                [.. uses.Select(use => use.Module).Distinct()]));
        var importers = plan.Modules
            .SelectMany(module => module.Dxrt, (module, slot) => (Module: module, slot.Symbol.Name))
            .ToLookup(use => use.Name, use => use.Module);
        var data = plan.DataDictionary.Values
            .Select(binding => new SymbolExplanation(binding, IsData: true, [.. importers[binding.Name]]));
        return [.. procedures.Concat(data).OrderBy(each => each.Name, StringComparer.Ordinal)];
    }

    /// <summary>The rule by which the winner beat one of the other candidates.</summary>
    internal BindingRule RuleAgainst(Definition loser) =>
        IsData ? DataBinder.Precedence(Binding.Winner!, loser).Rule : BindingRule.FirstSeen;
}
