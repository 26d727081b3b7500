namespace Mpex.Loader;

/// <summary>What RUN asks for. A value that is absent comes from the program file.</summary>
public sealed record LoadRequest(LoadFile Program)
{
    public IReadOnlyList<string>? Libraries { get; init; }

    public string? EntryName { get; init; }

    public string? UnsatName { get; init; }

    /// <summary>NOPRIV: the program file's code runs in user mode, whatever it was linked for.</summary>
    public bool WithoutPrivilege { get; init; }

    /// <summary>It is to run in a job, and not in a session.</summary>
    public bool IsBatch { get; init; }
}
