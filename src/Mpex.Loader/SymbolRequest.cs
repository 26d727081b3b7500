namespace Mpex.Loader;

/// <summary>What HPGETPROCPLABEL asks for.</summary>
public sealed record SymbolRequest(string Name)
{
    /// <summary>Where the search starts. Without it, only the system libraries are searched.</summary>
    public string? FirstFile { get; init; }

    public bool IsData { get; init; }

    /// <summary>Otherwise a miss is tried again in the opposite case.</summary>
    public bool IsCaseSensitive { get; init; }
}
