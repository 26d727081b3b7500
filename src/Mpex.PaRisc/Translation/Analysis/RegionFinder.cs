using Mpex.PaRisc.Instructions;
using Mpex.PaRisc.Interpretation;
using Mpex.PaRisc.Memory;

namespace Mpex.PaRisc.Translation.Analysis;

// Chooses the code that becomes one host method.
//
// A region grows from its root, hottest path first, as the interpreter's counts describe it. It follows calls and
// returns like any other branch, into other code spaces too, so a loop and the procedures that it calls end up in one
// method and the guest never uses the host's stack. A path that has hardly run is left to the interpreter.
internal sealed class RegionFinder(Request request, int limit)
{
    /// <summary>A region this small is copied into its neighbours, to save them trips to the dispatcher.</summary>
    public const int SmallRegion = 120;

    private const int MostUnprofiledNodes = 150;
    private const int MostDispatchTargets = 256;

    // Code this much colder than the root is left out.
    private const int ColdRatio = 16;

    // A return to a call in the region is reached from that call. Other callers matter this much less.
    private const int OtherCallerRatio = 4;

    private const uint SystemQuadrant = 0xC0000000;

    private readonly CodeSpace home = request.Code;
    private readonly Dictionary<int, List<Node>> byAddress = [];
    private readonly List<Node> frontier = [];
    private readonly List<Node> inside = [];
    private long coldest;

    /// <summary>The region's nodes, root first; none if the root cannot be translated.</summary>
    public List<Node> Find()
    {
        Node root = Reach(home, request.Root, request.Root + 4, Math.Max(HeatOf(home, request.Root, 0), 1));
        coldest = request.Eager ? 0 : Math.Max(Math.Min(root.Heat, Translator.Hot) / ColdRatio, 1);
        int most = request is { Eager: true, Generation: 0 } ? Math.Min(MostUnprofiledNodes, limit) : limit;
        while (inside.Count < most && TakeHottest() is { } node)
        {
            if (node == root || !IsTranslatedElsewhere(node))
            {
                Expand(node);
            }
        }

        Entrances.Mark(inside, Trim());
        return inside;
    }

    private static long UsesOf(CodeSpace code, uint pc) => code.Translations.Find(pc)?.Uses ?? 0;

    private static bool CanDispatch(Node branch) =>
        branch.Instruction.Has(Traits.Nullifies)
        || branch.Code.InstructionAt(branch.Next) is { IsBranch: false, MayNullify: false, NeedsInterpreter: false };

    /// <summary>A first translation stops at translated code. A later one does when nearly full.</summary>
    private bool IsTranslatedElsewhere(Node node) =>
        (request.Generation == 0 || inside.Count > limit * 3 / 4)
        && node.IsInSequence
        && node.Code.Translations.Find(node.Pc) is { } entry
        && (request.Eager || entry.Region.Size > SmallRegion);

    private Node? TakeHottest()
    {
        int hottest = frontier.Count - 1;
        for (int i = hottest - 1; i >= 0; i--)
        {
            hottest = frontier[i].Heat > frontier[hottest].Heat ? i : hottest;
        }

        if (hottest < 0 || frontier[hottest].Heat < coldest)
        {
            return null;
        }

        Node node = frontier[hottest];
        frontier.RemoveAt(hottest);
        return node;
    }

    private Node Reach(CodeSpace code, uint pc, uint next, long heat)
    {
        if (!byAddress.TryGetValue((int)pc, out List<Node>? nodes))
        {
            byAddress[(int)pc] = nodes = [];
        }

        Node? node = nodes.Find(candidate => candidate.Next == next && candidate.Code == code);
        if (node is null)
        {
            node = new Node(code, pc, next);
            nodes.Add(node);
            frontier.Add(node);
        }

        node.Heat = Math.Max(node.Heat, heat);
        return node;
    }

    /// <summary>Code stops being counted once it is translated, so heat is also passed on along the edges.</summary>
    private long HeatOf(CodeSpace code, uint pc, double inherited)
    {
        long count = code.CountAt(pc);
        return count == 0 && !request.Eager ? 0 : Math.Max(count + UsesOf(code, pc), (long)inherited);
    }

    /// <summary>Adds an edge to the queue state (pc, next), or past it if that instruction is nullified.</summary>
    private void Link(Node from, uint pc, uint next, bool nullified, double share = 1)
    {
        CodeSpace code = from.Code;
        (pc, next) = nullified ? (next, next + 4) : (pc, next);
        long heat = HeatOf(code, pc, from.Heat * share);
        if (next != pc + 4)
        {
            // A delay slot's own count includes the times when its branch was not taken.
            heat = Math.Min(Math.Max(heat, UsesOf(code, next)), HeatOf(code, next, from.Heat * share));
        }

        from.Edges.Add(new Edge(Reach(code, pc, next, heat), nullified ? 1 : 0));
    }

    private void Expand(Node node)
    {
        Decoded instruction = node.Instruction = node.Code.InstructionAt(node.Pc);
        if (instruction.NeedsInterpreter || (instruction.IsIndirect && !CanDispatch(node)))
        {
            node.Kind = NodeKind.Interpreted;
            return;
        }

        node.Kind = NodeKind.Instruction;
        inside.Add(node);
        bool nullifies = instruction.Has(Traits.Nullifies);
        double share = instruction.DivertedShare;
        if (instruction.IsIndirect)
        {
            ExpandIndirect(node);
        }
        else if (instruction.Operation == Operation.Branch)
        {
            Link(node, node.Next, node.Pc + 8 + (uint)instruction.Immediate, nullifies);
        }
        else if (instruction.IsBranch)
        {
            // What follows a loop runs as often as what led to it, however seldom the loop ends.
            bool backward = instruction.Displacement < 0;
            Link(node, node.Next, node.Next + 4, nullifies && backward, Math.Max(1 - share, backward ? 0.5 : 0));
            Link(node, node.Next, node.Pc + 8 + (uint)instruction.Displacement, nullifies && !backward, share);
        }
        else if (node.IsInSequence && Idioms.TryFuse(node))
        {
            uint after = node.Pc + (4 * (uint)node.Steps);
            Link(node, after, after + 4, nullified: false);
        }
        else
        {
            Link(node, node.Next, node.Next + 4, nullified: false, 1 - share);
            if (instruction.MayNullify)
            {
                Link(node, node.Next, node.Next + 4, nullified: true, share);
            }
        }

        if (instruction.IsCall)
        {
            // The callee may leave the region and still return to it.
            Reach(node.Code, node.Next + 4, node.Next + 8, HeatOf(node.Code, node.Next + 4, node.Heat));
        }
    }

    private void ExpandIndirect(Node branch)
    {
        CodeSpace code = branch.Code;
        var dispatch = new Node(code, branch.Next, 0) { Kind = NodeKind.Dispatch, Branch = branch, Steps = 0 };
        if (branch.Instruction.Has(Traits.Nullifies))
        {
            branch.Edges.Add(new Edge(dispatch, 1));
        }
        else
        {
            var slot = new Node(code, branch.Next, 0) { Kind = NodeKind.Instruction, Branch = branch };
            slot.Instruction = code.InstructionAt(branch.Next);
            branch.Edges.Add(new Edge(slot, 0));
            slot.Edges.Add(new Edge(dispatch, 0));
            inside.Add(slot);
        }

        inside.Add(dispatch);
        foreach (uint target in code.Profile.TargetsOf(branch.Pc))
        {
            AddTarget(dispatch, code, target);
        }

        // A region is kept with its home space and outlives the process. So it takes in neither a library's callers
        // nor, when it is the system's, any other space at all.
        foreach (Crossing crossing in home.Start < SystemQuadrant ? request.Crossings : [])
        {
            if (crossing.From == code && crossing.Branch == branch.Pc
                && (!dispatch.IsReturn || inside.Exists(node => node.Code == crossing.To)))
            {
                AddTarget(dispatch, crossing.To, crossing.Target);
            }
        }
    }

    private void AddTarget(Node dispatch, CodeSpace code, uint target)
    {
        Node branch = dispatch.Branch!;
        bool keepsPrivilege = ((target ^ branch.Pc) & 3) == 0;
        if (keepsPrivilege && dispatch.Edges.Count < MostDispatchTargets)
        {
            long heat = Math.Min(HeatOf(code, target, 0), branch.Heat) / (dispatch.IsReturn ? OtherCallerRatio : 1);
            dispatch.Edges.Add(new Edge(Reach(code, target, target + 4, heat), 0));
        }
    }

    /// <summary>Drops the indirect targets that were left out, and tells whether a warm edge leaves.</summary>
    private bool Trim()
    {
        bool isOpen = false;
        foreach (Node node in inside)
        {
            isOpen |= !node.IsReturn && node.Edges.Exists(edge => !edge.To.IsInside && edge.To.Heat >= coldest);
            if (node.Kind == NodeKind.Dispatch)
            {
                node.Edges.RemoveAll(edge => !edge.To.IsInside);
                node.Edges.Sort((a, b) => b.To.Heat.CompareTo(a.To.Heat));
            }
        }

        return isOpen;
    }
}
