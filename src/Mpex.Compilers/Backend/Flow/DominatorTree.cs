using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Backend.Flow;

/// <summary>Which blocks lie on every path to which. Every block of the graph must be reachable.</summary>
internal sealed class DominatorTree
{
    private readonly Block[] parents;
    private readonly int[] places;
    private readonly int[] sizes;

    public DominatorTree(FlowGraph graph)
    {
        parents = ImmediateDominators.Of(graph);
        places = new int[parents.Length];
        sizes = new int[parents.Length];
        Preorder = new Block[parents.Length];
        PlaceInPreorder(graph.ReversePostorder());
    }

    /// <summary>Each block is followed by those that it dominates; a join comes after the paths to it.</summary>
    public Block[] Preorder { get; }

    /// <summary>The immediate dominator; for the entry, itself.</summary>
    public Block Parent(Block block) => parents[block.Id];

    public bool Dominates(Block above, Block below) =>
        (uint)(places[below.Id] - places[above.Id]) < (uint)sizes[above.Id];

    /// <summary>For each block, the joins where its dominance ends; null if they exceed the budget.</summary>
    public List<Block>?[]? Frontiers(WorkBudget budget)
    {
        var frontiers = new List<Block>?[Preorder.Length];
        foreach (var join in Preorder.Where(block => block.Predecessors.Count > 1))
        {
            foreach (var predecessor in join.Predecessors)
            {
                for (var runner = predecessor; runner != Parent(join); runner = Parent(runner))
                {
                    var frontier = frontiers[runner.Id] ??= [];
                    if (frontier.Count > 0 && frontier[^1] == join)
                    {
                        break;
                    }

                    if (!budget.TrySpend(1))
                    {
                        return null;
                    }

                    frontier.Add(join);
                }
            }
        }

        return frontiers;
    }

    private void PlaceInPreorder(List<Block> order)
    {
        Array.Fill(sizes, 1);
        for (int i = order.Count - 1; i > 0; i--)
        {
            sizes[Parent(order[i]).Id] += sizes[order[i].Id];
        }

        var nextChildPlace = new int[order.Count];
        foreach (var block in order)
        {
            int parent = Parent(block).Id;
            places[block.Id] = nextChildPlace[parent];
            nextChildPlace[parent] += sizes[block.Id];
            nextChildPlace[block.Id] = places[block.Id] + 1;
            Preorder[places[block.Id]] = block;
        }
    }
}
