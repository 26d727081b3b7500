using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Backend.Flow;

/// <summary>
/// Which blocks lie on every path to which, by the iterative method of Cooper, Harvey and Kennedy.
/// Every block of the graph must be reachable.
/// </summary>
internal sealed class DominatorTree
{
    private readonly Block?[] parents;
    private readonly int[] ranks;
    private readonly int[] places;
    private readonly int[] sizes;

    public DominatorTree(FlowGraph graph)
    {
        var order = graph.ReversePostorder();
        parents = new Block?[order.Count];
        ranks = new int[order.Count];
        places = new int[order.Count];
        sizes = new int[order.Count];
        Preorder = new Block[order.Count];
        for (int i = 0; i < order.Count; i++)
        {
            ranks[order[i].Id] = i;
        }

        FindParents(order);
        PlaceInPreorder(order);
    }

    /// <summary>Each block is followed by those that it dominates; a join comes after the paths to it.</summary>
    public Block[] Preorder { get; }

    /// <summary>The immediate dominator; for the entry, itself.</summary>
    public Block Parent(Block block) => parents[block.Id]!;

    public bool Dominates(Block above, Block below) =>
        (uint)(places[below.Id] - places[above.Id]) < (uint)sizes[above.Id];

    /// <summary>For each block, the joins where its dominance ends.</summary>
    public List<Block>?[] Frontiers()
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

                    frontier.Add(join);
                }
            }
        }

        return frontiers;
    }

    private void FindParents(List<Block> order)
    {
        parents[order[0].Id] = order[0];
        for (bool changed = true; changed;)
        {
            changed = false;
            foreach (var block in order.Skip(1))
            {
                // Last first: a ladder of tests that all lead here is then climbed only once.
                Block? parent = null;
                for (int i = block.Predecessors.Count - 1; i >= 0; i--)
                {
                    var predecessor = block.Predecessors[i];
                    if (parents[predecessor.Id] is not null)
                    {
                        parent = parent is null ? predecessor : CommonAncestor(parent, predecessor);
                    }
                }

                changed |= parents[block.Id] != parent;
                parents[block.Id] = parent;
            }
        }
    }

    private Block CommonAncestor(Block a, Block b)
    {
        while (a != b)
        {
            (a, b) = ranks[a.Id] > ranks[b.Id] ? (Parent(a), b) : (a, Parent(b));
        }

        return a;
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
