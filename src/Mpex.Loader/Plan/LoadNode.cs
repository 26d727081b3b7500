using Mpex.Som;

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
    private readonly Dictionary<int, DataExtents> extents = [];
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

    internal IReadOnlyList<LibraryMember> Members => File.Library.Contents.Members;

    /// <summary>The next library that this one's imports are sought in.</summary>
    internal LoadNode? Next => order.After(this);

    internal void AddDependent(LoadNode dependent) => dependents.Add(dependent);

    /// <summary>Worked out once for each module. A view of the plan may ask from another thread.</summary>
    internal DataExtents DataExtentsOf(int member)
    {
        lock (extents)
        {
            return extents.TryGetValue(member, out var known)
                ? known
                : extents[member] = new DataExtents(Members[member].ModuleIfSound);
        }
    }

    /// <summary>Those of the definitions that are in this file or a later one, in search order.</summary>
    internal IEnumerable<Definition> SearchFromHere(IReadOnlyList<Definition> definitions)
    {
        int here = order.RankOf(this);
        if (definitions.Count == 1)
        {
            return order.RankOf(definitions[0].File) >= here ? definitions : [];
        }

        return definitions.Where(each => order.RankOf(each.File) >= here).OrderBy(each => order.RankOf(each.File));
    }
}
