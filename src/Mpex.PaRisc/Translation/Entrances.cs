using Mpex.PaRisc.Instructions;

namespace Mpex.PaRisc.Translation;

/// <summary>
/// Marks where a region checks its budget and where the dispatcher may come in. Each such place is a join, which costs
/// speed, so there are no more than needed.
/// </summary>
internal sealed class Entrances
{
    private readonly HashSet<Node> seen = [];
    private readonly HashSet<Node> onPath = [];

    /// <param name="nodes">The region, root first.</param>
    /// <param name="isOpen">Whether control often leaves it, so that calls and returns must be able to come back.</param>
    /// <param name="isUsedEntry">Whether an earlier translation was often entered at a node.</param>
    public static void Mark(List<Node> nodes, bool isOpen, Predicate<Node> isUsedEntry)
    {
        var walk = new Entrances();
        foreach (Node node in nodes)
        {
            // A node that nothing before it leads to is the root, or the return point of a call that leaves.
            node.IsEntry |= node.IsInSequence && (!walk.seen.Contains(node) || isUsedEntry(node));
            walk.Visit(node);
        }

        foreach (Node node in nodes)
        {
            foreach (Edge edge in node.Edges)
            {
                edge.To.Predecessors++;
                edge.To.IsEntry |= isOpen && edge.To.IsInSequence && node.IsReturn;
            }

            if (isOpen && node is { Kind: NodeKind.Instruction, Instruction: { Operation: Operation.Branch, T: not Decoded.Discard } })
            {
                Node first = node.Edges[0].To;
                Node callee = first.IsInSequence || first.Edges.Count == 0 ? first : first.Edges[0].To;
                callee.IsEntry |= callee.IsInSequence;
            }
        }
    }

    /// <summary>Depth first. An edge back into the current path closes a loop, and every loop has such an edge.</summary>
    private void Visit(Node node)
    {
        if (!node.IsInside || !seen.Add(node))
        {
            return;
        }

        onPath.Add(node);
        foreach (Edge edge in node.Edges)
        {
            if (onPath.Contains(edge.To))
            {
                edge.To.ChecksBudget = true;
                edge.To.IsEntry |= edge.To.IsInSequence;
            }

            Visit(edge.To);
        }

        onPath.Remove(node);
    }
}
