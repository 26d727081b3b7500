namespace Mpex.Loader;

/// <summary>The words in which SHOWLOAD and the loader view explain a plan.</summary>
public static class PlanText
{
    public static IEnumerable<string> Graph(LoadPlan plan)
    {
        var rows = LoadTree.Rows(plan).ToList();
        int width = rows.Max(row => row.Branches.Length + row.File.Name.Length);
        var loaded = plan.Modules.CountBy(module => module.File).ToDictionary();
        foreach (var (branches, file, isRepeat) in rows)
        {
            int modules = file.Members.Count;
            string use = file.Reason == LoadReason.Program
                ? ""
                : $", {loaded.GetValueOrDefault(file)} of {modules} modules needed";
            string note = isRepeat ? "loaded already" : $"{Describe(file.Reason)}{use}";
            yield return $"{file.Number,3}  {(branches + file.Name).PadRight(width)}  {note}";
        }
    }

    public static IEnumerable<string> Explain(SymbolExplanation symbol)
    {
        var (name, candidates, winner, rule) = symbol.Binding;
        string kind = symbol.IsData ? "data" : "procedure";
        yield return $"{name} ({kind}) -> {winner?.File.Name ?? "UNRESOLVED"}: {rule.Describe()}";
        if (symbol.Importers.Count > 0)
        {
            var importers = symbol.Importers.Select(each => $"{each.File.Name}({each.Name})");
            yield return $"    imported by {string.Join(", ", importers)}";
        }

        if (rule == BindingRule.Unsat)
        {
            yield return $"  * {winner!.Place}  \"{winner.Name}\"";
        }

        foreach (var candidate in candidates)
        {
            string verdict = candidate == winner ? "" : $"; loses: {symbol.RuleAgainst(candidate).Describe()}";
            yield return $"  {(candidate == winner ? '*' : ' ')} {candidate.Place}  {Describe(candidate)}{verdict}";
        }
    }

    private static string Describe(LoadReason reason) => reason switch
    {
        LoadReason.Program => "program",
        LoadReason.Listed => "listed",
        LoadReason.Dependent => "dependent",
        LoadReason.System => "system",
        _ => "dynamic",
    };

    private static string Describe(Definition definition)
    {
        var symbol = definition.Symbol;
        string?[] traits =
        [
            symbol.IsCode ? "entry"
                : definition.IsStorage ? $"storage request, {definition.Size} bytes"
                : "data universal",
            symbol.XLeast < 3 ? $"xleast {symbol.XLeast}" : null,
            symbol.IsCode && symbol.PrivilegeLevel < 3 ? $"runs at level {symbol.PrivilegeLevel}" : null,
            symbol.IsMemoryResident ? "resident" : null,
        ];
        return string.Join(", ", traits.OfType<string>());
    }
}
