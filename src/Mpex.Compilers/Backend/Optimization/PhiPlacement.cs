using Mpex.Compilers.Backend.Flow;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Backend.Optimization;

/// <summary>
/// Finds the joins where a variable needs a phi: those where the dominance of a store ends, and from which some path
/// loads the variable before storing it.
/// </summary>
internal sealed class PhiPlacement
{
    private readonly WorkBudget budget;
    private readonly List<Block>?[]? frontiers;
    private readonly Stack<Block> pending = [];

    // Each holds, by block, the turn in which the block was last marked, so that none needs clearing.
    private readonly int[] stores;
    private readonly int[] liveAtEntry;
    private readonly int[] merges;
    private int turn;

    public PhiPlacement(FlowGraph graph, DominatorTree dominators)
    {
        int size = graph.Blocks.Sum(block => block.Instructions.Count + block.Successors.Count);
        budget = new WorkBudget(size);
        frontiers = dominators.Frontiers(new WorkBudget(size));
        stores = new int[graph.Blocks.Count];
        liveAtEntry = new int[graph.Blocks.Count];
        merges = new int[graph.Blocks.Count];
    }

    /// <param name="storedIn">The blocks that store the variable.</param>
    /// <param name="neededBy">The blocks that load it before any store of their own.</param>
    /// <returns>Null if the budget does not reach.</returns>
    public List<Block>? FindJoins(List<Block> storedIn, List<Block> neededBy)
    {
        if (neededBy.Count == 0)
        {
            return [];
        }

        turn++;
        budget.BeginVariable();
        storedIn.ForEach(block => stores[block.Id] = turn);
        return frontiers is not null && TryMarkLive(neededBy) ? FollowFrontiers(frontiers, storedIn) : null;
    }

    private bool TryMarkLive(List<Block> neededBy)
    {
        neededBy.ForEach(block => liveAtEntry[block.Id] = turn);
        StartFrom(neededBy);
        while (pending.TryPop(out var block))
        {
            if (!budget.TrySpend(block.Predecessors.Count))
            {
                return false;
            }

            foreach (var predecessor in block.Predecessors)
            {
                if (stores[predecessor.Id] != turn && liveAtEntry[predecessor.Id] != turn)
                {
                    liveAtEntry[predecessor.Id] = turn;
                    pending.Push(predecessor);
                }
            }
        }

        return true;
    }

    // A phi is a store too, so its own frontier is followed.
    private List<Block>? FollowFrontiers(List<Block>?[] frontierOf, List<Block> storedIn)
    {
        var joins = new List<Block>();
        StartFrom(storedIn);
        while (pending.TryPop(out var block))
        {
            if (frontierOf[block.Id] is not { } frontier)
            {
                continue;
            }

            if (!budget.TrySpend(frontier.Count))
            {
                return null;
            }

            foreach (var join in frontier)
            {
                if (liveAtEntry[join.Id] == turn && merges[join.Id] != turn)
                {
                    merges[join.Id] = turn;
                    joins.Add(join);
                    pending.Push(join);
                }
            }
        }

        return joins;
    }

    private void StartFrom(List<Block> blocks)
    {
        pending.Clear();
        blocks.ForEach(pending.Push);
    }
}
