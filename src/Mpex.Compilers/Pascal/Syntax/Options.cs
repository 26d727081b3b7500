using Mpex.Compilers.Common;

namespace Mpex.Compilers.Pascal.Syntax;

/// <summary>The compiler options in force at some point of the source.</summary>
internal sealed record Options
{
    public bool ChecksRanges { get; init; } = true;

    public bool ChecksOverflow { get; init; } = true;

    /// <summary>AND and OR skip their right operand when the left one decides.</summary>
    public bool EvaluatesPartially { get; init; } = true;

    public int ActualCheckLevel { get; init; } = 3;

    public int FormalCheckLevel { get; init; } = 3;

    public string? Locality { get; init; }

    /// <summary>The link name of the routine that is being declared.</summary>
    public string? Alias { get; init; }

    public bool KeepsAliasCase { get; init; }

    public bool HasUpperCaseNames { get; init; }

    /// <summary>False under SUBPROGRAM and EXTERNAL.</summary>
    public bool HasOuterBlock { get; init; } = true;

    /// <summary>Other compilations reach the program's variables by name.</summary>
    public bool SharesGlobals { get; init; }

    /// <summary>The only level-one routines to compile, or null for all.</summary>
    public IReadOnlyList<string>? SelectedRoutines { get; init; }

    /// <summary>The files in which IMPORT looks for modules.</summary>
    public IReadOnlyList<string> SearchFiles { get; init; } = [];

    public ObjectTarget Target { get; init; }

    public bool MoreGlobals { get; init; }

    public bool HasWideReals { get; init; }

    public bool ListsCode { get; init; }
}
