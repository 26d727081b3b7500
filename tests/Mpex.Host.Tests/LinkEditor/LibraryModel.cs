namespace Mpex.Host.Tests.LinkEditor;

/// <summary>Module Mn is in locality set L(n mod 3), and each of its procedures returns n.</summary>
internal sealed record ModelModule(int Number, string[] Procedures)
{
    public string[] Hidden { get; init; } = [];

    public string Name => $"M{Number}";

    public string LocalitySet => $"L{Number % 3}";
}

/// <summary>
/// A library as the manuals describe it: a list and a limit. An operation gives its error number, or 0.
/// </summary>
internal sealed class LibraryModel(string name, int limit)
{
    public string Name { get; } = name;

    /// <summary>RL or XL.</summary>
    public string Kind => Name[..2];

    public int Limit { get; private set; } = limit;

    public List<ModelModule> Modules { get; private set; } = [];

    public IEnumerable<string> Exports(ModelModule module) =>
        Kind == "XL" ? module.Procedures.Except(module.Hidden) : module.Procedures;

    public int Add(IEnumerable<ModelModule> added, bool replace)
    {
        List<ModelModule> modules = [.. Modules];
        foreach (var module in added)
        {
            if (modules.Count == Limit)
            {
                return 1110;
            }

            if (modules.RemoveAll(old => Exports(old).Intersect(Exports(module)).Any()) > 0 && !replace)
            {
                return 1111;
            }

            modules.Add(module);
        }

        Modules = modules;
        return 0;
    }

    public int Purge(Predicate<ModelModule> selected)
    {
        Modules.RemoveAll(selected);
        return 0;
    }

    public int Clean(int newLimit)
    {
        if (newLimit < Modules.Count)
        {
            return 1148;
        }

        Limit = newLimit;
        return 0;
    }

    public int SetHidden(string procedure, bool hidden)
    {
        int index = Modules.FindIndex(module => module.Procedures.Contains(procedure));
        if (index < 0)
        {
            return 1122;
        }

        var others = Modules[index].Hidden.Except([procedure]);
        Modules[index] = Modules[index] with { Hidden = [.. hidden ? others.Append(procedure) : others] };
        return 0;
    }

    /// <summary>What a call of the procedure returns; 0 if the library does not supply it.</summary>
    public int Call(string procedure) => Modules.Find(module => Exports(module).Contains(procedure))?.Number ?? 0;
}
