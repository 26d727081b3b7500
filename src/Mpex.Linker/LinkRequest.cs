using Mpex.Som;

namespace Mpex.Linker;

/// <summary>A relocatable module, and the file that messages should name for it.</summary>
public sealed record InputModule(string File, SomModule Module)
{
    /// <summary>The module's own name, else the unqualified name of its file.</summary>
    public string Name { get; init; } = Module.Name ?? File.Split('.')[0];
}

/// <summary>A relocatable library, and the file that messages should name for it.</summary>
public sealed record InputLibrary(string File, LibraryFile Library);

/// <summary>What to link, and how.</summary>
/// <param name="Modules">
/// Every module of the FROM= files. The result takes the first one's name. Each is taken in as it comes, so the later
/// ones may still be on their way.
/// </param>
public sealed record LinkRequest(IEnumerable<InputModule> Modules)
{
    /// <summary>About how large the modules are, if that is known. It only sizes the symbol table.</summary>
    public long InputBytes { get; init; }

    /// <summary>The modules of NRT0 or XL0, which come before all others.</summary>
    public IReadOnlyList<InputModule> Environment { get; init; } = [];

    /// <summary>Searched in this order, each once: RL=, then the millicode library.</summary>
    public IReadOnlyList<InputLibrary> Libraries { get; init; } = [];

    /// <summary>ENTRY=. The link only checks that it is a program entry point.</summary>
    public string? Entry { get; init; }

    /// <summary>PARMCHECK=. A type mismatch found above this level is a warning.</summary>
    public int ParameterCheck { get; init; } = 3;

    /// <summary>PRIVLEV=, for every procedure.</summary>
    public int? PrivilegeLevel { get; init; }

    /// <summary>XLEAST=, for every export.</summary>
    public int? XLeast { get; init; }

    /// <summary>NODEBUG: drops the unloadable spaces and makes no line table.</summary>
    public bool StripsDebugInformation { get; init; }

    /// <summary>SHARE: exports and imports global data.</summary>
    public bool SharesData { get; init; }

    public DateTimeOffset? Time { get; init; }
}
