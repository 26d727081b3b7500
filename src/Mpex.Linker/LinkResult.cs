using Mpex.Som;

namespace Mpex.Linker;

/// <summary>What a link gives.</summary>
/// <param name="Module">Null when the link failed.</param>
/// <param name="Merged">The modules that went in, in order, those from libraries included: what SHOW prints.</param>
public sealed record LinkResult(
    SomModule? Module, IReadOnlyList<LinkMessage> Messages, IReadOnlyList<InputModule> Merged)
{
    /// <summary>Set when the link failed because a library could not be searched. No message says so.</summary>
    public DamagedLibrary? Damage { get; init; }
}

public sealed record DamagedLibrary(InputLibrary Library, SomFormatException Cause);
