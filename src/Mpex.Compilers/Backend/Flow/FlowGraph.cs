using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Backend.Flow;

/// <summary>
/// The back end's working copy of a procedure. No block lists a successor twice, and equal constants and fixed
/// addresses are one object. A block may have very many predecessors, so nothing searches them once for each edge.
/// </summary>
internal sealed class FlowGraph
{
    private readonly Dictionary<FixedKey, Value> fixedValues = [];
    private readonly Dictionary<Block, HashSet<Block>> lostPredecessors = [];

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

    /// <summary>Removes all the edges from a block, or all but one. See <see cref="ForgetLostPredecessors"/>.</summary>
    public void CutEdges(Block from, Block? kept = null)
    {
        foreach (var successor in from.Successors.Where(successor => successor != kept))
        {
            lostPredecessors.TryAdd(successor, []);
            lostPredecessors[successor].Add(from);
        }

        from.Successors.RemoveAll(successor => successor != kept);
    }

    /// <summary>Brings a block's predecessors and phis up to date with the edges that were cut.</summary>
    public void ForgetLostPredecessors(Block block)
    {
        if (!lostPredecessors.Remove(block, out var lost))
        {
            return;
        }

        foreach (var phi in Phis(block))
        {
            phi.Operands = [.. phi.Operands.Where((_, i) => !lost.Contains(block.Predecessors[i]))];
        }

        block.Predecessors.RemoveAll(lost.Contains);
    }

    /// <summary>By block Id: each successor that has phis, and which of their operands comes from this block.</summary>
    public ILookup<int, (Block Join, int Operand)> PhiEdges() => Blocks
        .Where(block => block.Instructions[0].Op == Op.Phi)
        .SelectMany(join => join.Predecessors.Select((from, i) => (From: from.Id, Edge: (join, i))))
        .ToLookup(each => each.From, each => each.Edge);

    /// <summary>Drops unreachable blocks and joins each block to a successor that only it leads to.</summary>
    public void Tidy()
    {
        Renumber();

        // By Id: the block that now holds each one's instructions, or null for one that nothing reaches.
        var holders = new Block?[Blocks.Count];
        var order = ReversePostorder();
        order.ForEach(block => holders[block.Id] = block);
        Blocks.FindAll(block => holders[block.Id] is null).ForEach(block => CutEdges(block));
        Blocks.ForEach(ForgetLostPredecessors);

        foreach (var block in order.Where(block => holders[block.Id] == block))
        {
            while (block.Successors is [{ Predecessors.Count: 1 } next] && next.Instructions[0].Op != Op.Phi)
            {
                Absorb(block, next);
                holders[next.Id] = block;
            }
        }

        Blocks.RemoveAll(block => holders[block.Id] != block);
        foreach (var predecessors in Blocks.Select(block => block.Predecessors))
        {
            for (int i = 0; i < predecessors.Count; i++)
            {
                predecessors[i] = holders[predecessors[i].Id]!;
            }
        }

        Renumber();
    }

    /// <summary>
    /// Gives each edge from a fork to a join a block of its own, as a place for copies and hoisted code.
    /// </summary>
    public void SplitCriticalEdges()
    {
        var middles = new Dictionary<(Block Fork, Block Join), Block>();
        foreach (var join in Blocks.Where(block => block.Predecessors.Count > 1))
        {
            for (int i = 0; i < join.Predecessors.Count; i++)
            {
                if (join.Predecessors[i] is { Successors.Count: > 1 } fork)
                {
                    var middle = new Block { Successors = { join }, Predecessors = { fork } };
                    middle.Instructions.Add(new Value(Op.Jump, IrType.Void) { Block = middle });
                    join.Predecessors[i] = middles[(fork, join)] = middle;
                }
            }
        }

        var blocks = new List<Block>();
        foreach (var block in Blocks)
        {
            blocks.Add(block);
            int after = blocks.Count;
            for (int i = 0; i < block.Successors.Count; i++)
            {
                if (middles.TryGetValue((block, block.Successors[i]), out var middle))
                {
                    // The edge to the next block goes last, so that it still falls through.
                    bool goesLast = block.Successors[i].Id == block.Id + 1 || block.Successors.Count > 2;
                    blocks.Insert(goesLast ? blocks.Count : after, middle);
                    block.Successors[i] = middle;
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
        block.Successors.AddRange(next.Successors);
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
