namespace Mpex.Loader;

public enum LoadReason
{
    Program,
    Listed,
    Dependent,
    System,
    Dynamic,
}

/// <summary>A file of the load graph.</summary>
public sealed class LoadNode
{
    private readonly List<LoadNode> dependents = [];
    private readonly SearchOrder order;

    internal LoadNode(LoadFile file, int number, LoadReason reason, LoadNode? parent, SearchOrder order)
    {
        File = file;
        Number = number;
        Reason = reason;
        Parent = parent;
        this.order = order;
    }

    public LoadFile File { get; }

    public string Name => File.Name;

    /// <summary>The file sequence number (FSN): 0 for the program.</summary>
    public int Number { get; }

    public LoadReason Reason { get; }

    /// <summary>The library whose list of dependents first named this one.</summary>
    public LoadNode? Parent { get; }

    /// <summary>Every library that this one names, those that another brought in too.</summary>
    public IReadOnlyList<LoadNode> Dependents => dependents;

    internal void AddDependent(LoadNode dependent) => dependents.Add(dependent);

    /// <summary>Those of the definitions that are in this file or a later one, in search order.</summary>
    internal IEnumerable<Definition> SearchFromHere(Definition[] definitions)
    {
        int here = order.RankOf(this);
        if (definitions.Length == 1)
        {
            return order.RankOf(definitions[0].File) >= here ? definitions : [];
        }

        return definitions.Where(each => order.RankOf(each.File) >= here).OrderBy(each => order.RankOf(each.File));
    }

    /// <summary>The next library that this one's imports are sought in.</summary>
    internal LoadNode? Next => order.After(this);
}

/// <summary>A binding sequence: the program's, or that of a library which HPGETPROCPLABEL brought in.</summary>
internal sealed class SearchOrder
{
    private readonly List<LoadNode> files = [];
    private readonly Dictionary<int, int> rankByNumber = [];

    /// <returns>False if the file is in the sequence already.</returns>
    public bool Add(LoadNode file)
    {
        bool isNew = rankByNumber.TryAdd(file.Number, files.Count);
        if (isNew)
        {
            files.Add(file);
        }

        return isNew;
    }

    /// <returns>-1 if the file is not in the sequence.</returns>
    public int RankOf(LoadNode file) => rankByNumber.TryGetValue(file.Number, out int rank) ? rank : -1;

    public LoadNode? After(LoadNode file) => files.ElementAtOrDefault(RankOf(file) + 1);
}
