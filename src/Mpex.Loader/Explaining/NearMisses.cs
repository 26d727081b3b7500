using Mpex.Som;

namespace Mpex.Loader;

/// <summary>Looks through every module, exported or not, for what an unresolved import probably meant.</summary>
internal static class NearMisses
{
    public static List<LoadWarning> For(LoadPlan plan, IEnumerable<SymbolExplanation> unresolved)
    {
        var wanted = unresolved.ToLookup(symbol => symbol.Name, StringComparer.OrdinalIgnoreCase);
        if (wanted.Count == 0)
        {
            return [];
        }

        var warnings =
            from file in plan.Files
            from definition in Universals(file)
            from import in wanted[definition.Name]
            select Explain(import, definition);
        return [.. warnings.OfType<LoadWarning>().Distinct()];
    }

    private static IEnumerable<Definition> Universals(LoadNode file) =>
        from member in file.Members.Index()
        from symbol in member.Item.ModuleIfSound?.Symbols ?? []
        where symbol.Scope == SymbolScope.Universal
        where symbol.Type is SymbolType.Entry or SymbolType.Code or SymbolType.Data or SymbolType.Storage
        select new Definition(file, member.Index, symbol);

    private static LoadWarning? Explain(SymbolExplanation import, Definition found)
    {
        string where = $"\"{found.Name}\" is in {found.Place}";
        if (found.Name != import.Name)
        {
            return Warning(LoadWarningKind.DiffersInCase, $"{where}, but differs in case from \"{import.Name}\".");
        }

        if (found.Symbol.IsHidden)
        {
            return Warning(LoadWarningKind.Hidden, $"{where}, but it is hidden.");
        }

        if (found.Symbol.IsCode == import.IsData)
        {
            return Warning(LoadWarningKind.OtherKind, $"{where}, but as {(import.IsData ? "a procedure" : "data")}.");
        }

        if (import.IsData)
        {
            return Warning(LoadWarningKind.NotShared, $"{where}, but that module was linked without SHARE.");
        }

        var importer = import.Importers.FirstOrDefault(module => module.File.Number > found.File.Number);
        if (importer is null)
        {
            return null;
        }

        string rule = found.File.Reason == LoadReason.Program
            ? "a program's code never satisfies a library"
            : "a library binds only to itself and to later ones";
        string place = $"earlier in the list than {importer.File.Name}";
        string cause = importer.File.Dependents.Contains(found.File)
            ? $" It is a dependent of {importer.File.Name}, but was loaded already: list it after all that need it, "
                + "in place of naming it as their dependent."
            : "";
        return Warning(LoadWarningKind.EarlierInList, $"{where}, {place}: {rule}.{cause}");

        LoadWarning Warning(LoadWarningKind kind, string text) => new(kind, import.Name, text);
    }
}
