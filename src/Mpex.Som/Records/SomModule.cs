namespace Mpex.Som;

public enum SystemId
{
    PaRisc10 = 0x020B,
    PaRisc11 = 0x0210,
    PaRisc20 = 0x0214,
}

/// <summary>One SOM: a compiler's relocatable module, or a linked module of a program file or XL.</summary>
public sealed record SomModule
{
    /// <summary>The version id of a SOM with byte-stream fixups.</summary>
    public const uint VersionId = 87102412;

    public SystemId SystemId { get; init; } = SystemId.PaRisc11;

    public DateTimeOffset? Time { get; init; }

    public IReadOnlyList<Space> Spaces { get; init; } = [];

    /// <summary>Grouped by space, in the order of <see cref="Spaces"/>.</summary>
    public IReadOnlyList<Subspace> Subspaces { get; init; } = [];

    /// <summary>Fixups index this list. Extension records are part of their symbol and take no place in it.</summary>
    public IReadOnlyList<Symbol> Symbols { get; init; } = [];

    public IReadOnlyList<CompilationUnit> CompilationUnits { get; init; } = [];

    /// <summary>Version strings, copyrights and other headers that mpex only carries along.</summary>
    public IReadOnlyList<AuxiliaryHeader> AuxiliaryHeaders { get; init; } = [];

    /// <summary>Present in a linked module, and only there.</summary>
    public ExecutableHeader? Executable { get; init; }

    /// <summary>The source file of the first compilation unit, which the link editor calls the module's name.</summary>
    public string? Name => CompilationUnits.Count > 0 ? CompilationUnits[0].Name : null;

    /// <summary>The lowest code address of a linked module.</summary>
    public uint CodeStart => CodeExtent().Start;

    /// <summary>The address after the code of a linked module.</summary>
    public uint CodeEnd => CodeExtent().End;

    /// <summary>Whether the subspace is loaded into the shared code space.</summary>
    public bool IsCode(Subspace subspace) => subspace.IsLoadable && !Spaces[subspace.SpaceIndex].IsPrivate;

    /// <summary>Whether the subspace is loaded into each process's own data space.</summary>
    public bool IsData(Subspace subspace) => subspace.IsLoadable && Spaces[subspace.SpaceIndex].IsPrivate;

    /// <summary>Whether the symbol satisfies other modules: at link time for an object, else at load time.</summary>
    public bool Exports(Symbol symbol)
    {
        if (symbol.Scope != SymbolScope.Universal)
        {
            return false;
        }

        if (Executable is null)
        {
            return symbol.Type is not (SymbolType.Null or SymbolType.Module);
        }

        return !symbol.IsHidden && symbol.Type switch
        {
            SymbolType.Entry or SymbolType.PrimaryProgram or SymbolType.SecondaryProgram => true,
            SymbolType.Storage => Executable.SharesData,
            SymbolType.Data => Executable.SharesData && IsData(Subspaces[symbol.Info]),
            _ => false,
        };
    }

    /// <summary>Whether the loader must bind the symbol: a procedure's import stub, or a DXRT slot.</summary>
    public bool Imports(Symbol symbol) => Executable is not null && (symbol.Type, symbol.Scope) switch
    {
        (SymbolType.Stub, SymbolScope.External) => true,
        (SymbolType.Data, SymbolScope.Unsatisfied) => Executable.SharesData,
        _ => false,
    };

    private (uint Start, uint End) CodeExtent()
    {
        var (start, end) = (uint.MaxValue, 0u);
        foreach (var subspace in Subspaces.Where(IsCode))
        {
            (start, end) = (Math.Min(start, subspace.Start), Math.Max(end, subspace.End));
        }

        return (Math.Min(start, end), end);
    }
}
