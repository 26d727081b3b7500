using Mpex.PaRisc.Translation.Emitters;

namespace Mpex.PaRisc.Translation.Analysis;

/// <summary>
/// Decides which registers every edge to a join vouches for as pointers into the data: those that will be used so, and
/// that all paths have already checked. The stack pointer is taken on trust, and checked on the edge where need be.
/// </summary>
internal static class PointerFlow
{
    private const uint StackPointer = 1u << Knowledge.StackPointer;

    public static void Solve(List<Node> nodes)
    {
        uint[] uses = new uint[nodes.Count];
        for (int i = 0; i < nodes.Count; i++)
        {
            uses[i] = UseOf(nodes[i]);
            nodes[i].CheckedPointers = i == 0 || nodes[i].Predecessors == 0 ? StackPointer : uint.MaxValue;
        }

        for (bool changed = true; changed;)
        {
            changed = false;
            for (int i = 0; i < nodes.Count; i++)
            {
                changed |= SpreadChecks(nodes[i], uses[i]) | SpreadUses(nodes[^(i + 1)], uses[^(i + 1)]);
            }
        }

        foreach (Node node in nodes)
        {
            node.CheckedPointers &= node.WantedPointers;
        }
    }

    private static uint UseOf(Node node) =>
        node.Kind == NodeKind.Instruction && MemoryEmitter.FixedAccess(node.Instruction) is { Scale: >= 2 } access
        && (Knowledge.AtJoin(access.Register) with { Scale = 3 }).Includes(access)
            ? 1u << access.Register
            : 0;

    private static bool SpreadChecks(Node node, uint use)
    {
        bool changed = false;
        uint after = ((node.CheckedPointers | use) & ~(uint)node.Kills) | StackPointer;
        foreach (Edge edge in node.Edges)
        {
            changed |= (edge.To.CheckedPointers & ~after) != 0;
            edge.To.CheckedPointers &= after;
        }

        return changed;
    }

    private static bool SpreadUses(Node node, uint use)
    {
        uint wanted = use;
        foreach (Edge edge in node.Edges)
        {
            wanted |= edge.To.WantedPointers & ~(uint)node.Kills;
        }

        bool changed = wanted != node.WantedPointers;
        node.WantedPointers = wanted;
        return changed;
    }
}
