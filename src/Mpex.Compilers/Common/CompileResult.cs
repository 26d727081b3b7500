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

/// <summary>What a compilation gave. After an error there are only messages.</summary>
public sealed class CompileResult
{
    internal CompileResult(IReadOnlyList<Diagnostic> diagnostics) => Diagnostics = diagnostics;

    public int ErrorCount => Diagnostics.Count(diagnostic => diagnostic.Severity == Severity.Error);

    /// <summary>The lines that show the errors and warnings.</summary>
    public IEnumerable<string> Messages => Diagnostics.SelectMany(diagnostic => diagnostic.Lines());

    public IReadOnlyList<SomModule> Modules { get; internal init; } = [];

    public ObjectTarget Target { get; internal init; }

    /// <summary>The generated assembly beside the source, if an option asked for it.</summary>
    public string? Listing { get; internal init; }

    internal IReadOnlyList<Diagnostic> Diagnostics { get; }

    internal bool Succeeded => ErrorCount == 0;
}
