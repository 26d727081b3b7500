using Mpex.Linker.Model;
using Mpex.Som;

namespace Mpex.Linker.Symbols;

/// <summary>
/// Takes modules into the link: their subspaces become pieces and their symbols join the symbol table.
/// </summary>
internal static class ModuleIntake
{
    /// <summary>Modules of short procedures have about this many bytes for each global name.</summary>
    private const int BytesPerName = 100;

    public static void ReadModules(Link link)
    {
        link.Symbols.Reserve((int)(Math.Min(link.Request.InputBytes, SomLimits.InitializedBytes) / BytesPerName));
        foreach (var input in link.Request.Environment)
        {
            Add(link, input, isEnvironment: true);
        }

        foreach (var input in link.Request.Modules)
        {
            Add(link, input);
            if (link.IsAbandoned)
            {
                return;
            }
        }
    }

    public static void Add(Link link, InputModule input, bool isEnvironment = false)
    {
        if (input.Module.Executable is not null)
        {
            link.Diagnostics.Report(Problem.NotAnObject, [input.File], ["it is already linked"]);
            return;
        }

        var module = new LinkModule(input, isEnvironment);
        link.Modules.Add(module);
        AddSubspaces(link, module);
        var records = module.Som.Symbols;
        for (int index = 0; index < module.Symbols.Length; index++)
        {
            module.Symbols[index] = SymbolResolution.Add(link, module, records[index]);
        }

        if (link.IsAbandoned)
        {
            string detail = $"THE MODULES HOLD MORE THAN {SomLimits.InitializedBytes >> 20} MB OF CODE AND DATA";
            link.Diagnostics.Report(Problem.OutOfMemory, [], [detail]);
        }
    }

    private static void AddSubspaces(Link link, LinkModule module)
    {
        var som = module.Som;
        int[] spaces = new int[som.Spaces.Count];
        for (int index = 0; index < spaces.Length; index++)
        {
            spaces[index] = AddSpace(link, module, som.Spaces[index]);
        }

        for (int index = 0; index < module.Pieces.Length; index++)
        {
            var subspace = som.Subspaces[index];
            int space = spaces[subspace.SpaceIndex];
            if (subspace.IsLoadable != link.Spaces.All[space].IsLoadable && subspace.Length > 0)
            {
                link.Diagnostics.Report(Problem.LoadableSpaceMismatch, [], [$"{subspace.Name} IN {module.File}"]);
            }

            link.InitializedBytes += subspace.Data.Length;
            link.Pieces.Add(module.Pieces[index] = new Piece(subspace, space, module));
        }
    }

    private static int AddSpace(Link link, LinkModule module, Space space)
    {
        int index = link.Spaces.IndexOf(space);
        var known = link.Spaces.All[index];
        Problem? problem = space switch
        {
            _ when known.IsLoadable && SpaceTable.RegionOf(index) == Region.Unloadable => Problem.TooManyLoadableSpaces,
            { IsDefined: false } => null,
            _ when space.IsLoadable != known.IsLoadable => Problem.LoadableSpaceMismatch,
            _ when space.IsLoadable && space.IsPrivate != known.IsPrivate => Problem.PrivateSpaceMismatch,
            _ => null,
        };
        if (problem is { } found)
        {
            link.Diagnostics.Report(found, [], [$"{space.Name} IN {module.File}"]);
        }

        return index;
    }
}
