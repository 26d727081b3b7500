namespace Mpex.Compilers.Ir;

/// <summary>A run of instructions with one way in. To a front end it is a label.</summary>
internal sealed class Block
{
    /// <summary>The last one ends the block. Constants and fixed addresses are in no block.</summary>
    public List<Value> Instructions { get; set; } = [];

    /// <summary>For a branch: true, then false. For a switch: the default, then one for each case.</summary>
    public List<Block> Successors { get; } = [];

    /// <summary>Kept by the back end, in the order of the operands of the block's phis.</summary>
    public List<Block> Predecessors { get; } = [];

    /// <summary>A dense number, which the back end assigns to index its tables.</summary>
    public int Id { get; set; }

    public bool IsPlaced { get; set; }

    public Value Terminator => Instructions[^1];
}

/// <summary>The values from Low to High, both included, lead to Target.</summary>
internal readonly record struct SwitchCase(long Low, long High, Block Target)
{
    public SwitchCase(long value, Block target)
        : this(value, value, target)
    {
    }
}
