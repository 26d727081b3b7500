namespace Mpex.Loader;

/// <summary>What a load does, and why. It never changes once it is made.</summary>
public sealed class LoadPlan
{
    internal LoadPlan(Load load, Definition? target)
    {
        Load = load;
        Target = target;
    }

    /// <summary>The program, then its libraries in the order in which they were met.</summary>
    public IReadOnlyList<LoadNode> Files => Load.Files;

    /// <summary>The modules that are needed, the program's first.</summary>
    public IReadOnlyList<LoadedModule> Modules => Load.Modules;

    /// <summary>The modules that this plan adds to the one that it extends.</summary>
    public IEnumerable<LoadedModule> NewModules => Load.NewModules;

    /// <summary>The Process Data Dictionary: the one binding of each shared data symbol.</summary>
    public IReadOnlyDictionary<string, Binding> DataDictionary => Load.DataDictionary;

    public IReadOnlyList<LoadError> Errors => Load.Errors;

    public bool Succeeded => Errors.Count == 0;

    /// <summary>The program's entry point, or the symbol that a dynamic load asked for.</summary>
    public Definition? Target { get; }

    /// <summary>The address after the last module's data and tables.</summary>
    public uint DataEnd => Load.DataEnd;

    internal Load Load { get; }

    /// <returns>Null if the definition's module is not loaded.</returns>
    public LoadedModule? ModuleOf(Definition definition) => Load.ModuleOf(definition);

    /// <summary>The address of a loaded data definition.</summary>
    public uint AddressOf(Definition data) => ModuleOf(data)!.Dp + data.Symbol.Value;

    /// <summary>The level that a procedure runs at, unless its caller is more privileged.</summary>
    public int LevelOf(Definition procedure) => Load.LevelOf(procedure.File, procedure.Symbol);
}
