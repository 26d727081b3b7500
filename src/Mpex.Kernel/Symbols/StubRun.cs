using Mpex.Som;

namespace Mpex.Kernel.Symbols;

/// <summary>An entry of the stub table. Stubs of one kind that follow each other share one.</summary>
public readonly record struct StubRun(uint Start, uint Length, StubKind Kind)
{
    public const int EntrySize = 8;

    /// <summary>Decodes the two words of an entry.</summary>
    public static StubRun Decode(uint start, uint bits) =>
        new(start, 4 * (bits & 0xFFFF), (StubKind)(bits >> 24 & 0xF));

    public StubKind? KindAt(uint offset) => offset - Start < Length ? Kind : null;
}
