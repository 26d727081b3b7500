namespace Mpex.Loader;

/// <summary>Plans loads. Nothing here touches a process: RUN executes the plan that SHOWLOAD prints.</summary>
public static class ProgramLoader
{
    /// <returns>A plan, whole even if it has errors, so that a failed load can be explained.</returns>
    public static LoadPlan Plan(LoadRequest request, ILibrarySource source)
    {
        var load = new Load(request);
        LoadGraph.AddProgram(load, source); // The search order is final after this.
        var entry = EntryPoint.Find(load);
        if (load.Errors.Count == 0)
        {
            load.Require(entry!);
            Binder.BindNewModules(load); // No module is added after this.
            PrivilegeRules.Check(load);
        }

        return new LoadPlan(load, entry);
    }

    /// <summary>Plans a dynamic load. The plan given stays as it is, so a load that fails needs no undoing.</summary>
    /// <returns>A plan that holds the old one, and whose target is the symbol.</returns>
    public static LoadPlan Extend(LoadPlan plan, SymbolRequest request, ILibrarySource source)
    {
        var load = plan.Load.Continue();
        var first = LoadGraph.AddDynamic(load, request.FirstFile ?? SystemLibraries.Languages, source);
        if (first is null || load.Errors.Count > 0)
        {
            return new LoadPlan(load, null);
        }

        DataBinder.RebindAfterNewFiles(load);
        var target = Find(load, first, request.Name, request.IsData)
            ?? (request.IsCaseSensitive ? null : Find(load, first, OppositeCase(request.Name), request.IsData));
        if (target is null)
        {
            load.Errors.Add(LoadError.SymbolNotFound(request.Name, first));
        }
        else
        {
            load.Require(target);
            Binder.BindNewModules(load);
            PrivilegeRules.Check(load);
        }

        return new LoadPlan(load, target);
    }

    private static Definition? Find(Load load, LoadNode first, string name, bool isData)
    {
        var reachable = first.SearchFromHere(load.Definitions(name, isData));
        if (!isData)
        {
            return reachable.FirstOrDefault();
        }

        return reachable.Any() ? DataBinder.Bind(load, name).Winner : null;
    }

    private static string OppositeCase(string name) =>
        name.Length > 0 && char.IsUpper(name[0]) ? name.ToLowerInvariant() : name.ToUpperInvariant();
}
