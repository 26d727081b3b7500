using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Backend.Flow;

/// <summary>A natural loop. Code that is the same on every turn goes to its <paramref name="preheader"/>.</summary>
internal sealed class Loop(Block header, Block preheader)
{
    // A value kept across a huge loop costs more, in registers and in compile time, than computing it again.
    private const int MaxBlocksForHoisting = 400;

    /// <summary>Some loop around this one, as far out as has been seen.</summary>
    private Loop? shortcut;

    public Block Header { get; } = header;

    public Block Preheader { get; } = preheader;

    public Loop? Parent { get; private set; }

    public int Depth { get; set; }

    public int BlockCount { get; set; } = 1;

    public bool IsCompact => BlockCount <= MaxBlocksForHoisting;

    public void NestIn(Loop outer) => Parent = shortcut = outer;

    /// <summary>The outermost loop around it so far, or itself. Each call halves the way there.</summary>
    public Loop Outermost()
    {
        var loop = this;
        while (loop.shortcut is { } next)
        {
            loop.shortcut = next.shortcut ?? next;
            loop = loop.shortcut;
        }

        return loop;
    }
}
