using Mpex.Som;

namespace Mpex.Compilers.Common;

/// <summary>Where the source asks its modules to go.</summary>
public enum ObjectTarget
{
    ObjectFile,

    /// <summary>RLFILE: into a relocatable library, in place of modules of the same names.</summary>
    Library,

    /// <summary>RLINIT: into a relocatable library that is emptied first.</summary>
    EmptyLibrary,
}

/// <summary>What a compilation gave. After an error there are only diagnostics.</summary>
public sealed record CompileResult(IReadOnlyList<Diagnostic> Diagnostics)
{
    public bool Succeeded => Diagnostics.All(d => d.Severity != Severity.Error);

    public IReadOnlyList<SomModule> Modules { get; init; } = [];

    public ObjectTarget Target { get; init; }

    /// <summary>The generated assembly beside the source, if an option asked for it.</summary>
    public string? Listing { get; init; }
}
