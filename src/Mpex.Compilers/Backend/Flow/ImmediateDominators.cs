using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Backend.Flow;

// Each block's nearest dominator, by the simple form of Lengauer and Tarjan's method (1979), which takes
// n log n steps whatever the gotos do.
//
// Blocks go by their number in a depth-first search. A block's semidominator is the lowest-numbered block with a path
// to it through higher-numbered ones only. Blocks are done from the last to the first, each then joining a forest in
// which Evaluate finds the ancestor whose semidominator is lowest.
internal sealed class ImmediateDominators
{
    private const int None = -1;

    private readonly List<Block> blocks = [];
    private readonly List<int> searchParents = [];
    private readonly Stack<int> path = [];
    private readonly int[] numbers;
    private readonly int[] semidominators;
    private readonly int[] ancestors;
    private readonly int[] lowest;

    private ImmediateDominators(int count)
    {
        numbers = [.. Enumerable.Repeat(None, count)];
        ancestors = [.. numbers];
        semidominators = [.. Enumerable.Range(0, count)];
        lowest = [.. semidominators];
    }

    /// <summary>By block Id. The entry stands for its own. Every block must be reachable.</summary>
    public static Block[] Of(FlowGraph graph)
    {
        var finder = new ImmediateDominators(graph.Blocks.Count);
        finder.Search(graph.Blocks[0]);
        int[] dominators = finder.Solve();
        return Array.ConvertAll(finder.numbers, number => finder.blocks[dominators[number]]);
    }

    private void Search(Block entry)
    {
        var pending = new Stack<(Block Block, int Parent)>([(entry, 0)]);
        while (pending.TryPop(out var next))
        {
            if (numbers[next.Block.Id] != None)
            {
                continue;
            }

            int number = numbers[next.Block.Id] = blocks.Count;
            blocks.Add(next.Block);
            searchParents.Add(next.Parent);
            foreach (var successor in next.Block.Successors)
            {
                pending.Push((successor, number));
            }
        }
    }

    private int[] Solve()
    {
        var dominators = new int[blocks.Count];

        // For each block, a chain of those whose semidominator it is. Block 0 is in none, so 0 ends a chain.
        var firstWaiting = new int[blocks.Count];
        var nextWaiting = new int[blocks.Count];
        for (int block = blocks.Count - 1; block > 0; block--)
        {
            foreach (var predecessor in blocks[block].Predecessors)
            {
                int candidate = semidominators[Evaluate(numbers[predecessor.Id])];
                semidominators[block] = Math.Min(semidominators[block], candidate);
            }

            nextWaiting[block] = firstWaiting[semidominators[block]];
            firstWaiting[semidominators[block]] = block;

            int parent = ancestors[block] = searchParents[block];
            for (int waiting = firstWaiting[parent]; waiting != 0; waiting = nextWaiting[waiting])
            {
                int above = Evaluate(waiting);
                dominators[waiting] = semidominators[above] < semidominators[waiting] ? above : parent;
            }

            firstWaiting[parent] = 0;
        }

        // The rest were given a block that has the same dominator.
        for (int block = 1; block < blocks.Count; block++)
        {
            if (dominators[block] != semidominators[block])
            {
                dominators[block] = dominators[dominators[block]];
            }
        }

        return dominators;
    }

    // Shortens the path that it climbs, so that no path is climbed often.
    private int Evaluate(int block)
    {
        for (int at = block; ancestors[at] != None && ancestors[ancestors[at]] != None; at = ancestors[at])
        {
            path.Push(at);
        }

        while (path.TryPop(out int at))
        {
            int above = ancestors[at];
            lowest[at] = semidominators[lowest[above]] < semidominators[lowest[at]] ? lowest[above] : lowest[at];
            ancestors[at] = ancestors[above];
        }

        return lowest[block];
    }
}
