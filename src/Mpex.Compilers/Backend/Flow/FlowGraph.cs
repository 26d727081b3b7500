using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Backend.Flow;

/// <summary>
/// The back end's working copy of a procedure. No block lists a successor twice, and equal constants and fixed
/// addresses are one object.
/// </summary>
internal sealed class FlowGraph
{
    private readonly Dictionary<FixedKey, Value> fixedValues = [];

    /// <summary>In the order of the source; the first is the entry. A block's Id is its index.</summary>
    public List<Block> Blocks { get; private set; } = [];

    public Value Integer(IrType type, long value) =>
        Fixed(Op.Constant, type, type == IrType.I32 ? (int)value : value, null);

    public Value Real(IrType type, double value) =>
        Fixed(Op.Constant, type, Value.Floating(type, value).Constant, null);

    public Value Zero(IrType type) => Fixed(Op.Constant, type, 0, null);

    /// <summary>The slot or symbol of a fixed address, at another offset.</summary>
    public Value AddressAt(Value address, long offset) => Fixed(address.Op, IrType.I32, (int)offset, address.Detail);

    public Value Fixed(Op op, IrType type, long constant, object? detail)
    {
        var key = new FixedKey(op, type, constant, detail);
        if (!fixedValues.TryGetValue(key, out var value))
        {
            fixedValues[key] = value = new Value(op, type) { Constant = constant, Detail = detail };
        }

        return value;
    }

    public static IEnumerable<Value> Phis(Block block) => block.Instructions.TakeWhile(i => i.Op == Op.Phi);

    public static void Connect(Block from, Block to)
    {
        from.Successors.Add(to);
        to.Predecessors.Add(from);
    }

    /// <summary>Makes a block forget one predecessor, and its phis that operand.</summary>
    public static void Detach(Block from, Block to)
    {
        int index = to.Predecessors.LastIndexOf(from);
        to.Predecessors.RemoveAt(index);
        foreach (var phi in Phis(to))
        {
            phi.Operands = [.. phi.Operands.AsSpan(0, index), .. phi.Operands.AsSpan(index + 1)];
        }
    }

    /// <summary>Drops unreachable blocks and joins each block to a successor that only it leads to.</summary>
    public void Tidy()
    {
        Renumber();
        var isKept = new bool[Blocks.Count];
        var order = ReversePostorder();
        order.ForEach(block => isKept[block.Id] = true);
        foreach (var block in Blocks.Where(block => !isKept[block.Id]))
        {
            block.Successors.ForEach(successor => Detach(block, successor));
        }

        foreach (var block in order.Where(block => isKept[block.Id]))
        {
            while (block.Successors is [{ Predecessors.Count: 1 } next] && next.Instructions[0].Op != Op.Phi)
            {
                Absorb(block, next);
                isKept[next.Id] = false;
            }
        }

        Blocks.RemoveAll(block => !isKept[block.Id]);
        Renumber();
    }

    /// <summary>
    /// Gives each edge from a fork to a join a block of its own, as a place for copies and hoisted code.
    /// </summary>
    public void SplitCriticalEdges()
    {
        var blocks = new List<Block>();
        foreach (var block in Blocks)
        {
            blocks.Add(block);
            int after = blocks.Count;
            for (int i = 0; block.Successors.Count > 1 && i < block.Successors.Count; i++)
            {
                var target = block.Successors[i];
                if (target.Predecessors.Count > 1)
                {
                    var middle = new Block { Successors = { target }, Predecessors = { block } };
                    middle.Instructions.Add(new Value(Op.Jump, IrType.Void) { Block = middle });
                    block.Successors[i] = middle;
                    target.Predecessors[target.Predecessors.IndexOf(block)] = middle;

                    // The edge to the next block goes last, so that it still falls through.
                    blocks.Insert(
                        target.Id == block.Id + 1 || block.Successors.Count > 2 ? blocks.Count : after,
                        middle);
                }
            }
        }

        Blocks = blocks;
        Renumber();
    }

    /// <summary>The reachable blocks, each after its predecessors except along loops.</summary>
    public List<Block> ReversePostorder()
    {
        var order = new List<Block>(Blocks.Count);
        var isSeen = new bool[Blocks.Count];
        var path = new Stack<(Block Block, int Next)>();
        path.Push((Blocks[0], 0));
        isSeen[0] = true;
        while (path.TryPop(out var top))
        {
            if (top.Next == top.Block.Successors.Count)
            {
                order.Add(top.Block);
                continue;
            }

            path.Push((top.Block, top.Next + 1));
            var successor = top.Block.Successors[^(top.Next + 1)];
            if (!isSeen[successor.Id])
            {
                isSeen[successor.Id] = true;
                path.Push((successor, 0));
            }
        }

        order.Reverse();
        return order;
    }

    private static void Absorb(Block block, Block next)
    {
        block.Instructions.RemoveAt(block.Instructions.Count - 1);
        block.Instructions.AddRange(next.Instructions);
        next.Instructions.ForEach(instruction => instruction.Block = block);
        block.Successors.Clear();
        foreach (var successor in next.Successors)
        {
            block.Successors.Add(successor);
            successor.Predecessors[successor.Predecessors.LastIndexOf(next)] = block;
        }
    }

    private void Renumber()
    {
        for (int i = 0; i < Blocks.Count; i++)
        {
            Blocks[i].Id = i;
        }
    }

    private readonly record struct FixedKey(Op Op, IrType Type, long Constant, object? Detail);
}
