namespace Mpex.Compilers.Ir;

/// <summary>What is unusual about a call.</summary>
internal sealed record CallOptions
{
    /// <summary>The callee takes a variable list, so reals travel in general registers.</summary>
    public bool IsVariadic { get; init; }

    /// <summary>What the callee reads with <see cref="ProcedureBuilder.StaticLink"/>.</summary>
    public Value? StaticLink { get; init; }
}

/// <summary>
/// Describes the operands of a call: the arguments, then as far as present the address for a large result,
/// the static link, and the plabel that stands in for a <paramref name="Target"/>.
/// </summary>
internal sealed record CallSite(
    Symbol? Target,
    int ArgumentCount,
    bool IsVariadic = false,
    bool HasResultAddress = false,
    bool HasStaticLink = false);
