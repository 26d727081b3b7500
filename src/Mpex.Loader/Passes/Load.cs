using Mpex.Som;

namespace Mpex.Loader;

/// <summary>The state that the loader's passes work on. Once a plan holds it, it no longer changes.</summary>
internal sealed class Load(LoadRequest request)
{
    public const int FileLimit = 4000;

    private ExportIndex exports = new();
    private Dictionary<LibraryMember, LoadedModule?> modulesByPlace = [];

    public LoadRequest Request => request;

    public List<LoadNode> Files { get; private init; } = [];

    public List<LoadedModule> Modules { get; private init; } = [];

    public Dictionary<string, Binding> DataDictionary { get; private init; } = [];

    public List<LoadError> Errors { get; } = [];

    public uint DataEnd { get; set; } = DataImage.Origin;

    /// <summary>
    /// The files and modules from these indexes on are this load's own; those before it were loaded already.
    /// </summary>
    public int FirstNewFile { get; private init; }

    public int FirstNewModule { get; private init; }

    public IEnumerable<LoadedModule> NewModules => Modules.Skip(FirstNewModule);

    public LoadNode Program => Files[0];

    /// <summary>A copy for a dynamic load to add to.</summary>
    public Load Continue() => new(request)
    {
        Files = [.. Files],
        Modules = [.. Modules],
        DataDictionary = new(DataDictionary),
        DataEnd = DataEnd,
        FirstNewFile = Files.Count,
        FirstNewModule = Modules.Count,
        exports = exports,
        modulesByPlace = new(modulesByPlace),
    };

    public void Add(LoadNode file)
    {
        // Most dynamic loads bring no file, so they share the index of the load before until one does.
        if (Files.Count == FirstNewFile)
        {
            exports = exports.Copy();
        }

        Files.Add(file);
        try
        {
            exports.Add(file);
        }
        catch (SomFormatException damage)
        {
            Errors.Add(LoadError.Damaged(file.Name, damage.Message));
        }
    }

    /// <summary>The exports of one name in all files, in the order in which the files were met.</summary>
    public IReadOnlyList<Definition> Definitions(string name, bool isData) => exports.Find(name, isData);

    public LoadedModule? ModuleOf(Definition definition) => modulesByPlace.GetValueOrDefault(definition.Holder);

    /// <summary>Loads the definition's module, unless it is loaded. The binder then takes up its imports.</summary>
    public void Require(Definition definition)
    {
        var place = definition.Holder;
        if (modulesByPlace.TryAdd(place, null) && ModulePlacement.Place(this, definition) is { } module)
        {
            modulesByPlace[place] = module;
            Modules.Add(module);
        }
    }

    public int LevelOf(LoadNode file, Symbol procedure) =>
        request.WithoutPrivilege && file == Program ? PrivilegeRules.UserLevel : procedure.PrivilegeLevel;
}
