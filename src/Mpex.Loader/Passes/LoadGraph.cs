namespace Mpex.Loader;

// Builds the search order.
//
// It is the program; each library of its list, followed depth first by that library's dependents, each file once; then
// XL.PUB.SYS and NL.PUB.SYS. See the Technical Addendum, "Dependent Libraries".
//
// A library that HPGETPROCPLABEL brings in starts an order of its own: itself, its dependents, the system libraries.
// Our choice: a system library stays at the end even when a library names it as a dependent.
internal sealed class LoadGraph
{
    private readonly Load load;
    private readonly ILibrarySource source;
    private readonly SearchOrder order = new();
    private readonly Dictionary<string, LoadNode> known;

    /// <summary>By the name that a list gave. Null for one that could not be opened, and has had its error.</summary>
    private readonly Dictionary<string, LoadFile?> opened = [];

    private LoadGraph(Load load, ILibrarySource source)
    {
        this.load = load;
        this.source = source;
        known = load.Files.ToDictionary(file => file.Name);
    }

    public static void AddProgram(Load load, ILibrarySource source)
    {
        var graph = new LoadGraph(load, source);
        var program = load.Request.Program;
        graph.order.Add(graph.NodeFor(program, LoadReason.Program, parent: null));

        List<string> listedSystem = [];
        foreach (string name in load.Request.Libraries ?? program.Header.Libraries)
        {
            if (graph.Open(name, dependentOf: null) is not { } file)
            {
                continue;
            }

            if (listedSystem.Count > 0 && (file.Name != SystemLibraries.Intrinsics || listedSystem.Contains(file.Name)))
            {
                load.Errors.Add(LoadError.SystemLibraryNotLast(listedSystem[^1]));
            }
            else if (SystemLibraries.Include(file.Name))
            {
                listedSystem.Add(file.Name);
            }
            else
            {
                graph.AddWithDependents(file, LoadReason.Listed);
            }
        }

        graph.AddSystemLibraries(withLanguages: listedSystem is not [SystemLibraries.Intrinsics]);
    }

    /// <returns>The file's node, or null if it cannot be opened.</returns>
    public static LoadNode? AddDynamic(Load load, string name, ILibrarySource source)
    {
        var graph = new LoadGraph(load, source);
        if (graph.known.TryGetValue(name, out var loaded))
        {
            return loaded;
        }

        if (graph.Open(name, dependentOf: null) is not { } file)
        {
            return null;
        }

        if (!graph.known.ContainsKey(file.Name))
        {
            graph.AddWithDependents(file, LoadReason.Dynamic);
            graph.AddSystemLibraries(withLanguages: true);
        }

        return graph.known[file.Name];
    }

    private void AddWithDependents(LoadFile root, LoadReason reason)
    {
        // An explicit stack, since a chain of dependents may be thousands deep.
        var pending = new Stack<(LoadNode Parent, string Name)>();
        Visit(NodeFor(root, reason, parent: null));
        while (pending.TryPop(out var next))
        {
            if (load.Files.Count >= Load.FileLimit)
            {
                load.Errors.Add(LoadError.TooManyFiles());
                return;
            }

            if (Open(next.Name, next.Parent) is { } file && !SystemLibraries.Include(file.Name))
            {
                var node = NodeFor(file, LoadReason.Dependent, next.Parent);
                if (next.Parent.Number >= load.FirstNewFile)
                {
                    next.Parent.AddDependent(node);
                }

                Visit(node);
            }
        }

        void Visit(LoadNode node)
        {
            if (order.Add(node))
            {
                foreach (string name in node.File.Header.Libraries.Reverse())
                {
                    pending.Push((node, name));
                }
            }
        }
    }

    private void AddSystemLibraries(bool withLanguages)
    {
        string[] names = withLanguages
            ? [SystemLibraries.Languages, SystemLibraries.Intrinsics]
            : [SystemLibraries.Intrinsics];
        foreach (string name in names)
        {
            if (Open(name, dependentOf: null) is { } file)
            {
                order.Add(NodeFor(file, LoadReason.System, parent: null));
            }
        }

        if (load.Files.Count > Load.FileLimit && load.Errors.Count == 0)
        {
            load.Errors.Add(LoadError.TooManyFiles());
        }
    }

    private LoadNode NodeFor(LoadFile file, LoadReason reason, LoadNode? parent)
    {
        if (!known.TryGetValue(file.Name, out var node))
        {
            node = known[file.Name] = new LoadNode(file, load.Files.Count, reason, parent, order);
            load.Add(node);
        }

        return node;
    }

    private LoadFile? Open(string name, LoadNode? dependentOf)
    {
        try
        {
            return opened.TryGetValue(name, out var file) ? file : opened[name] = source.Open(name);
        }
        catch (LibraryUnavailableException cause)
        {
            load.Errors.Add(LoadError.Unavailable(cause, dependentOf));
            return opened[name] = null;
        }
    }
}
