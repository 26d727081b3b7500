using Mpex.PaRisc.Instructions;
using Mpex.PaRisc.Interpretation;
using Mpex.PaRisc.Memory;

namespace Mpex.PaRisc.Translation;

// Chooses the code that becomes one host method.
//
// A region grows from its root, hottest path first, as the interpreter's counts describe it. It follows calls and
// returns like any other branch, so a loop and the procedures that it calls end up in one method and the guest never
// uses the host's stack. A path that has not run is left out: it costs nothing to compile, and the interpreter takes it.
internal sealed unsafe class RegionFinder(CodeSpace code, Request request, int limit)
{
    /// <summary>A region this small is copied into its neighbours, which is cheaper than to pass through the dispatcher.</summary>
    public const int SmallRegion = 120;

    private const int MostEagerNodes = 150;
    private const int MostDispatchTargets = 256;

    // Code this much colder than the root is left out.
    private const int ColdRatio = 16;

    private const int ShortestDivision = 4;

    private readonly Dictionary<int, List<Node>> byAddress = [];
    private readonly List<Node> frontier = [];
    private readonly List<Node> inside = [];
    private long coldest;

    private bool IsFirstLook => request.Eager && request.Generation == 0;

    /// <summary>The region's nodes, root first; none if the root cannot be translated.</summary>
    public List<Node> Find()
    {
        Node root = Reach(request.Root, request.Root + 4, Math.Max(HeatOf(request.Root, 0), 1));
        coldest = request.Eager ? 0 : Math.Max(Math.Min(root.Heat, TranslationCache.Hot) / ColdRatio, 1);
        while (inside.Count < (IsFirstLook ? Math.Min(MostEagerNodes, limit) : limit) && TakeHottest() is { } node)
        {
            if (node == root || !IsTranslatedElsewhere(node))
            {
                Expand(node);
            }
        }

        Entrances.Mark(inside, Trim(), node => code.Translations.Find(node.Pc)?.Uses > TranslationCache.Hot);
        return inside;
    }

    private static bool IsBranch(in Decoded instruction) =>
        instruction.Operation is >= Operation.Branch and <= Operation.BitBranch;

    private static bool MayNullify(in Decoded instruction) => instruction.Operation switch
    {
        Operation.FloatTest => true,
        Operation.FloatCompare => false,
        _ => instruction.Condition != Condition.Never && !instruction.Has(Traits.TrapsOnCondition),
    };

    private static bool NeedsInterpreter(in Decoded instruction) => instruction.Operation switch
    {
        Operation.Illegal or Operation.Privileged or Operation.Break or Operation.Gate => true,
        Operation.MoveFromControl => instruction.Immediate != State.ShiftAmountRegister,

        // These set the floating-point status, which a region makes assumptions about.
        Operation.FloatIdentify => true,
        Operation.LoadFloat => instruction.T == 0,
        _ => false,
    };

    /// <summary>How often an instruction branches or nullifies; even odds if it has not run.</summary>
    private static double ShareOf(in Decoded instruction) =>
        !IsBranch(instruction) && !MayNullify(instruction) ? 0 : (instruction.Diversions + 0.5) / (instruction.Count + 1.0);

    private long CountAt(uint pc) => code.Contains(pc) ? code.At(pc)->Count : 0;

    private Decoded InstructionAt(uint pc) =>
        code.Contains(pc) ? *code.DecodedAt(pc) : new Decoded { Operation = Operation.Illegal };

    /// <summary>A first translation stops at translated code. So does a later one when nearly full, to end at an entry.</summary>
    private bool IsTranslatedElsewhere(Node node) =>
        (request.Generation == 0 || inside.Count > limit * 3 / 4)
        && node.IsInSequence
        && code.Translations.Find(node.Pc) is { } entry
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

    private Node Reach(uint pc, uint next, long heat)
    {
        if (!byAddress.TryGetValue((int)pc, out List<Node>? nodes))
        {
            byAddress[(int)pc] = nodes = [];
        }

        Node? node = nodes.Find(candidate => candidate.Next == next);
        if (node is null)
        {
            node = new Node(pc, next);
            nodes.Add(node);
            frontier.Add(node);
        }

        node.Heat = Math.Max(node.Heat, heat);
        return node;
    }

    /// <summary>Code stops being counted once it is translated, so heat is also passed on along the edges.</summary>
    private long HeatOf(uint pc, double inherited)
    {
        long count = CountAt(pc);
        return count == 0 && !request.Eager ? 0 : Math.Max(count + UsesOf(pc), (long)inherited);
    }

    private long UsesOf(uint pc) => code.Translations.Find(pc)?.Uses ?? 0;

    /// <summary>Adds an edge to the queue state (pc, next), or past it if that instruction is nullified.</summary>
    private void Link(Node from, uint pc, uint next, bool nullified, double share = 1)
    {
        (pc, next) = nullified ? (next, next + 4) : (pc, next);

        // A delay slot's own count includes the times when its branch was not taken.
        long heat = HeatOf(pc, from.Heat * share);
        heat = next == pc + 4 ? heat : Math.Min(Math.Max(heat, UsesOf(next)), HeatOf(next, from.Heat * share));
        from.Edges.Add(new Edge(Reach(pc, next, heat), nullified ? 1 : 0));
    }

    private void Expand(Node node)
    {
        Decoded instruction = node.Instruction = InstructionAt(node.Pc);
        bool isIndirect = instruction.Operation is >= Operation.BranchRegister and <= Operation.BranchExternal;
        if (NeedsInterpreter(instruction) || (isIndirect && !CanDispatch(node)) || ((node.Pc ^ node.Next) & 3) != 0)
        {
            node.Kind = NodeKind.Interpreted;
            return;
        }

        node.Kind = NodeKind.Instruction;
        inside.Add(node);
        bool nullifies = instruction.Has(Traits.Nullifies);
        double share = ShareOf(instruction);
        if (isIndirect)
        {
            ExpandIndirect(node);
        }
        else if (instruction.Operation == Operation.Branch)
        {
            Link(node, node.Next, node.Pc + 8 + (uint)instruction.Immediate, nullifies);
        }
        else if (IsBranch(instruction))
        {
            bool backward = instruction.Displacement < 0;

            // What follows a loop runs as often as what led to it, however seldom the loop ends.
            Link(node, node.Next, node.Next + 4, nullifies && backward, Math.Max(1 - share, backward ? 0.5 : 0));
            Link(node, node.Next, node.Pc + 8 + (uint)instruction.Displacement, nullifies && !backward, share);
        }
        else if (node.IsInSequence && (TryDivision(node) || TryChoice(node)))
        {
            uint after = node.Pc + (4 * (uint)node.Steps);
            Link(node, after, after + 4, nullified: false);
        }
        else
        {
            Link(node, node.Next, node.Next + 4, nullified: false, 1 - share);
            if (MayNullify(instruction))
            {
                Link(node, node.Next, node.Next + 4, nullified: true, share);
            }
        }

        bool calls = instruction.Operation is Operation.Branch or Operation.BranchExternal && instruction.T != Decoded.Discard;
        if (calls)
        {
            // The callee may leave the region and still return to it.
            Reach(node.Next + 4, node.Next + 8, HeatOf(node.Next + 4, node.Heat));
        }
    }

    private bool CanDispatch(Node branch)
    {
        if (branch.Instruction.Has(Traits.Nullifies))
        {
            return true;
        }

        Decoded slot = InstructionAt(branch.Next);
        return !IsBranch(slot) && !MayNullify(slot) && !NeedsInterpreter(slot);
    }

    private void ExpandIndirect(Node branch)
    {
        var dispatch = new Node(branch.Next, 0) { Kind = NodeKind.Dispatch, Branch = branch, Steps = 0 };
        dispatch.Heat = branch.Heat;
        if (branch.Instruction.Has(Traits.Nullifies))
        {
            branch.Edges.Add(new Edge(dispatch, 1));
        }
        else
        {
            var slot = new Node(branch.Next, 0) { Kind = NodeKind.Instruction, Branch = branch };
            slot.Instruction = InstructionAt(branch.Next);
            branch.Edges.Add(new Edge(slot, 0));
            slot.Edges.Add(new Edge(dispatch, 0));
            inside.Add(slot);
        }

        inside.Add(dispatch);
        foreach (uint target in code.Profile.TargetsOf(branch.Pc))
        {
            if (((target ^ branch.Pc) & 3) == 0 && dispatch.Edges.Count < MostDispatchTargets)
            {
                // A return to a call in the region is reached from that call. Other callers matter less.
                long heat = Math.Min(HeatOf(target, 0), branch.Heat) / (dispatch.IsReturn ? 4 : 1);
                dispatch.Edges.Add(new Edge(Reach(target, target + 4, heat), 0));
            }
        }
    }

    /// <summary>Recognizes <c>ds r,d,r</c> and <c>addc q,q,q</c> in turn.</summary>
    private bool TryDivision(Node node)
    {
        if (node.Instruction is not { Operation: Operation.DivideStep, Condition: 0 } step
            || InstructionAt(node.Next) is not { Operation: Operation.Add, Condition: 0 } add
            || add.Traits != (Traits.SetsCarry | Traits.UsesCarry)
            || step.A != step.T || add.A != add.T || add.B != add.T
            || step.T == add.T || step.B == step.T || step.B == add.T)
        {
            return false;
        }

        int steps = 2;
        for (uint pc = node.Pc + 8; steps < 64 && code.Contains(pc + 4); pc += 8, steps += 2)
        {
            if (code.WordAt(pc) != code.WordAt(node.Pc) || code.WordAt(pc + 4) != code.WordAt(node.Next))
            {
                break;
            }
        }

        return steps >= 2 * ShortestDivision && Fuse(node, NodeKind.Division, add, steps);
    }

    /// <summary>A nullification that goes both ways is probably one that the host would mispredict.</summary>
    private bool TryChoice(Node node)
    {
        if (!MayNullify(node.Instruction))
        {
            return false;
        }

        Decoded partner = InstructionAt(node.Next);
        bool isSimple = partner is { Condition: 0, Operation: Operation.LoadOffset or Operation.Add or Operation.Subtract
            or (>= Operation.And and <= Operation.Xor) or (>= Operation.ShiftDouble and <= Operation.Deposit) };
        return isSimple && !partner.Has(Traits.TrapsOnOverflow | Traits.TrapsOnCondition) && ShareOf(node.Instruction) is > 0.06 and < 0.94 && Fuse(node, NodeKind.Choice, partner, 2);
    }

    private static bool Fuse(Node node, NodeKind kind, in Decoded partner, int steps)
    {
        node.Kind = kind;
        node.Partner = partner;
        node.Steps = steps;
        return true;
    }

    /// <summary>Drops the indirect targets that were left out, and tells whether any edge that is not cold leaves.</summary>
    private bool Trim()
    {
        bool isOpen = false;
        foreach (Node node in inside)
        {
            isOpen |= node.Instruction.Operation == Operation.BranchExternal;
            if (node.Kind == NodeKind.Dispatch)
            {
                isOpen |= !node.IsReturn && node.Edges.Exists(IsWarmExit);
                node.Edges.RemoveAll(edge => !edge.To.IsInside);
                node.Edges.Sort((a, b) => b.To.Heat.CompareTo(a.To.Heat));
            }

            isOpen |= node.Edges.Exists(IsWarmExit);
        }

        return isOpen;

        bool IsWarmExit(Edge edge) => !edge.To.IsInside && edge.To.Heat >= coldest;
    }
}
