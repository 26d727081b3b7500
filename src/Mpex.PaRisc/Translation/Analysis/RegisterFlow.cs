using System.Numerics;
using Mpex.PaRisc.Translation.Emitters;

namespace Mpex.PaRisc.Translation.Analysis;

/// <summary>
/// Decides which guest registers are in variables where paths join: those that are both wanted and at hand,
/// and those that are not worth storing.
/// </summary>
internal static class RegisterFlow
{
    // What crosses a return to one of several callers: the results and the stack pointer. The callers' other registers
    // would crowd the callee's out of the host's.
    private const ulong Returned = (1UL << 28) | (1UL << 29) | (1UL << 30) | (1UL << (RegisterCache.FirstDouble + 4));

    // A register that the likely path overwrites within this many instructions is stored only if control leaves first.
    // Each one ties up a host register.
    private const int Horizon = 16;
    private const int MostUnstored = 6;

    public static void Solve(List<Node> nodes)
    {
        FindShortLived(nodes);
        while (SpreadLiveness(nodes))
        {
        }

        while (SpreadAvailability(nodes))
        {
        }
    }

    private static void FindShortLived(List<Node> nodes)
    {
        foreach (Node node in nodes)
        {
            ulong surviving = ulong.MaxValue;
            Node? ahead = node;
            for (int distance = 0; distance < Horizon && ahead is { IsInside: true }; distance++)
            {
                node.ShortLived |= ahead.Kills & ahead.Leaves & surviving;
                surviving &= Crossing(ahead) & ~ahead.Kills;
                ahead = BitOperations.PopCount((uint)node.ShortLived) < MostUnstored ? ahead.Likeliest?.To : null;
            }
        }
    }

    private static ulong Crossing(Node node) => node.IsReturn && node.Edges.Count > 1 ? Returned : ulong.MaxValue;

    private static bool SpreadLiveness(List<Node> nodes)
    {
        bool changed = false;
        for (int i = nodes.Count - 1; i >= 0; i--)
        {
            Node node = nodes[i];
            ulong after = 0;
            foreach (Edge edge in node.Edges)
            {
                after |= edge.To.Live;
            }

            ulong live = node.Reads | (after & Crossing(node) & ~node.Kills);
            changed |= live != node.Live;
            node.Live = live;
        }

        return changed;
    }

    private static bool SpreadAvailability(List<Node> nodes)
    {
        bool changed = false;
        foreach (Node node in nodes)
        {
            ulong after = ((node.Expected & ~node.Kills) | node.Leaves) & Crossing(node);
            ulong written = ((node.Unstored & ~node.Kills) | (node.Kills & node.Leaves)) & Crossing(node);
            foreach (Edge edge in node.Edges)
            {
                ulong expected = edge.To.Expected | (after & edge.To.Live);
                ulong unstored = edge.To.Unstored | (written & edge.To.ShortLived);
                expected |= unstored;
                changed |= expected != edge.To.Expected || unstored != edge.To.Unstored;
                edge.To.Unstored = unstored;
                edge.To.Expected = expected;
            }
        }

        return changed;
    }
}
