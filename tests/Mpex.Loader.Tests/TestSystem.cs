using Mpex.Som;

namespace Mpex.Loader.Tests;

/// <summary>Libraries made of symbols alone: the loader never looks at code.</summary>
internal sealed class TestSystem : ILibrarySource
{
    public const uint PresumedDp = 0x40001000;

    private const ProgramCapabilities Ordinary = ProgramCapabilities.IA | ProgramCapabilities.BA;

    private readonly Dictionary<string, LoadFile> files = [];

    public TestSystem()
    {
        Add(SystemLibraries.Languages, []);
        Add(SystemLibraries.Intrinsics, []);
    }

    public static Symbol Entry(string name) => new(name, SymbolType.Entry, SymbolScope.Universal) { Value = 0x5003 };

    public static Symbol Call(string name) => new(name, SymbolType.Stub, SymbolScope.External);

    public static Symbol Data(string name, uint offset = 0) =>
        new(name, SymbolType.Data, SymbolScope.Universal) { Info = 1, Value = offset };

    public static Symbol Storage(string name, int size) =>
        new(name, SymbolType.Storage, SymbolScope.Universal) { Info = size };

    public static Symbol Use(string name) => new(name, SymbolType.Data, SymbolScope.Unsatisfied);

    /// <summary>Gives each import its XRT entry or DXRT slot.</summary>
    public static SomModule Module(string name, params Symbol[] symbols)
    {
        int entries = 0;
        int slots = 0;
        Symbol[] placed = [.. symbols.Select(symbol => symbol.Scope switch
        {
            SymbolScope.External => symbol with { Info = 32 * ++entries },
            SymbolScope.Unsatisfied => symbol with { Value = (uint)(-8 - (4 * ++slots)) },
            _ => symbol,
        })];
        return new SomModule
        {
            CompilationUnits = [new CompilationUnit(name)],
            Spaces = [new Space("$TEXT$"), new Space("$PRIVATE$") { IsPrivate = true }],
            Subspaces =
            [
                new Subspace("$CODE$", 0) { Start = 0x5000, Length = 8 },
                new Subspace("$DATA$", 1) { Start = PresumedDp, Length = 16 },
            ],
            Symbols = placed,
            Executable = new() { PresumedDp = PresumedDp, SharesData = true, XrtCount = entries, DxrtCount = slots },
        };
    }

    public LoadFile Add(string name, string[] dependents, params SomModule[] modules)
    {
        var library = new Library(true, modules.Length)
        {
            Program = new ProgramHeader { Libraries = dependents },
            Members = [.. modules.Select(module => new LibraryMember(module))],
        };
        return files[name] = new LoadFile(name, LibraryFile.Read(LibraryFile.Write(library)), Ordinary);
    }

    public LoadPlan Plan(string[] libraries, params Symbol[] symbols)
    {
        var main = Module("MAIN", [Entry("$START$") with { Type = SymbolType.PrimaryProgram }, .. symbols]);
        return ProgramLoader.Plan(new LoadRequest(Add("PROG", libraries, main)), this);
    }

    public LoadFile Open(string name) =>
        files.GetValueOrDefault(name) ?? throw new LibraryUnavailableException(name, "missing.");
}
