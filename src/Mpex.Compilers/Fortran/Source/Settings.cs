using System.Collections.Immutable;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.Fortran.Source;

/// <summary>What the $ directives have set, up to some line.</summary>
internal sealed record Settings
{
    public ObjectTarget Target { get; init; }

    public string? Locality { get; init; }

    public int FormalCheckLevel { get; init; } = 3;

    public int ActualCheckLevel { get; init; } = 3;

    public bool SavesLocals { get; init; }

    public bool ChecksRanges { get; init; }

    /// <summary>The size of INTEGER and LOGICAL, which $SHORT makes 2.</summary>
    public int IntegerSize { get; init; } = 4;

    public bool MoreGlobals { get; init; }

    public bool ListsCode { get; init; }

    public ImmutableDictionary<string, Alias> Aliases { get; init; } = ImmutableDictionary<string, Alias>.Empty;

    /// <summary>The name of a procedure or common block in the object file.</summary>
    public string LinkNameOf(string name) => Aliases.GetValueOrDefault(name)?.LinkName ?? name.ToLowerInvariant();
}

/// <summary>How an argument is passed, where %VAL or %REF says.</summary>
internal enum Passing
{
    Standard,
    Value,

    /// <summary>By reference, and a string without its length.</summary>
    Reference,
}

/// <summary>What $ALIAS says of a procedure that is written in another language.</summary>
internal sealed record Alias(string? LinkName, IReadOnlyList<Passing> Arguments);
