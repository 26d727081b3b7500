using Mpex.PaRisc.Instructions;

namespace Mpex.PaRisc.Translation.Analysis;

/// <summary>
/// Marks where a region checks its budget and where the dispatcher may come in. Each such place is a join, which costs
/// speed, so there are no more than needed.
/// </summary>
internal sealed class Entrances(Node root)
{
    private readonly HashSet<Node> seen = [];
    private readonly HashSet<Node> onPath = [];

    /// <param name="nodes">The region, root first.</param>
    /// <param name="isOpen">Whether control often leaves it, so that calls and returns must be able to come in.</param>
    public static void Mark(List<Node> nodes, bool isOpen)
    {
        if (nodes.Count > 0)
        {
            var entrances = new Entrances(nodes[0]);
            nodes.ForEach(node => entrances.Consider(node, isOpen));
        }
    }

    private void Consider(Node node, bool isOpen)
    {
        // A node that nothing before it leads to is the root, or the return point of a call that leaves.
        if (!seen.Contains(node) || node.Code.Translations.Find(node.Pc)?.Uses > Translator.Hot)
        {
            Admit(node);
        }

        Visit(node);
        foreach (Edge edge in node.Edges)
        {
            edge.To.Predecessors++;
            if (isOpen && node.IsReturn)
            {
                Admit(edge.To);
            }
        }

        if (isOpen && node.Instruction is { Operation: Operation.Branch, IsCall: true })
        {
            Node first = node.Edges[0].To;
            Admit(first.IsInSequence || first.Edges.Count == 0 ? first : first.Edges[0].To);
        }
    }

    private void Admit(Node node) => node.IsEntry |= node.IsInSequence && node.Code == root.Code;

    /// <summary>Depth first. An edge back into the current path closes a loop, and every loop has one.</summary>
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
                Admit(edge.To);
            }

            Visit(edge.To);
        }

        onPath.Remove(node);
    }
}
