using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Backend.Flow;

/// <summary>The loops of a procedure. A cycle with several ways in is not seen as one.</summary>
internal sealed class LoopNest
{
    private readonly Loop?[] innermost;

    public LoopNest(DominatorTree dominators)
    {
        Dominators = dominators;
        innermost = new Loop?[dominators.Preorder.Length];
        for (int i = dominators.Preorder.Length - 1; i >= 0; i--)
        {
            var header = dominators.Preorder[i];
            var latches = header.Predecessors.FindAll(predecessor => dominators.Dominates(header, predecessor));
            if (latches.Count > 0)
            {
                Loops.Add(Collect(header, latches));
            }
        }

        for (int i = Loops.Count - 1; i >= 0; i--)
        {
            Loops[i].Depth = 1 + (Loops[i].Parent?.Depth ?? 0);
        }
    }

    public DominatorTree Dominators { get; }

    /// <summary>Each comes before the loops around it.</summary>
    public List<Loop> Loops { get; } = [];

    public Loop? LoopOf(Block block) => innermost[block.Id];

    private Loop Collect(Block header, List<Block> latches)
    {
        var loop = innermost[header.Id] = new Loop(header, Dominators.Parent(header));
        var pending = new Stack<Block>(latches);
        while (pending.TryPop(out var block))
        {
            var inner = innermost[block.Id]?.Outermost();
            if (inner is null)
            {
                innermost[block.Id] = loop;
                loop.BlockCount++;
                block.Predecessors.ForEach(pending.Push);
            }
            else if (inner != loop)
            {
                inner.NestIn(loop);
                loop.BlockCount += inner.BlockCount;
                inner.Header.Predecessors.ForEach(pending.Push);
            }
        }

        return loop;
    }
}
