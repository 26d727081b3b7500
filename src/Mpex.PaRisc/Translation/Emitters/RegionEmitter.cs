using System.Numerics;
using System.Reflection.Emit;
using Mpex.PaRisc.Instructions;
using Mpex.PaRisc.Memory;
using Mpex.PaRisc.Translation.Analysis;
using Mpex.PaRisc.Translation.Il;

namespace Mpex.PaRisc.Translation.Emitters;

/// <summary>Writes a region's method: its entries, the flow between its nodes, and the count of steps.</summary>
internal sealed class RegionEmitter
{
    // Up to this many targets of an indirect branch are tried one after another.
    private const int LongestChain = 3;

    private static readonly Value EntryNumber = new Operator(Kind.Word, OpCodes.Ldarg_2);

    private readonly MethodWriter writer;
    private readonly Emission emission;
    private readonly InstructionEmitter instructions;
    private readonly Variable budget;
    private readonly int longestPath;
    private readonly List<Path> deferred = [];
    private readonly Queue<Node> joins = [];

    public RegionEmitter(IlStream il, FloatMode mode, int longestPath)
    {
        writer = new MethodWriter(il);
        emission = new Emission(writer);
        instructions = new InstructionEmitter(emission, mode);
        budget = writer.Declare(Kind.Long);
        this.longestPath = longestPath;
    }

    public Exit[] Write(List<Node> entries)
    {
        Target top = writer.NewTarget();
        writer.Place(top);

        // The variable runs ahead by the longest path, so that a look at its sign is enough.
        writer.Assign(budget, StateLayout.Budget.Address.Load(Kind.Long) - Value.Long(longestPath));
        Target[] starts = entries.ConvertAll(_ => writer.NewTarget()).ToArray();
        Target none = writer.NewTarget();
        writer.JumpIf(EntryNumber.LessThan(0), none);
        WriteEntrySearch(starts, 0, starts.Length);
        writer.Place(none);
        writer.Return(0);
        for (int i = 0; i < starts.Length; i++)
        {
            Resume(starts[i], new Start(default, 0, Knowledge.None, 0));
            Cross(new Edge(entries[i], 0));
            while (joins.TryDequeue(out Node? join))
            {
                WriteJoin(join);
                WriteDeferred();
            }
        }

        emission.WriteExits(budget + Value.Long(longestPath), top);
        return [.. emission.Exits];
    }

    /// <summary>Where to cut a list into two parts of about equal heat.</summary>
    private static int Middle(List<Edge> edges)
    {
        int low = 0;
        int high = edges.Count - 1;
        for (long excess = edges[low].To.Heat - edges[high].To.Heat; high - low > 1;)
        {
            excess += excess <= 0 ? edges[++low].To.Heat + 1 : -edges[--high].To.Heat - 1;
        }

        return high;
    }

    private void WriteEntrySearch(Target[] starts, int first, int end)
    {
        if (end - first == 1)
        {
            writer.Jump(starts[first]);
            return;
        }

        int middle = (first + end) / 2;
        Target upper = writer.NewTarget();
        writer.JumpUnless(EntryNumber.Below(middle), upper);
        WriteEntrySearch(starts, first, middle);
        writer.Place(upper);
        WriteEntrySearch(starts, middle, end);
    }

    private void WriteJoin(Node join)
    {
        Knowledge known = Knowledge.None;
        for (uint pointers = join.CheckedPointers; pointers != 0; pointers &= pointers - 1)
        {
            known = known.With(Knowledge.AtJoin(BitOperations.TrailingZeroCount(pointers)));
        }

        Resume(join.Label!, new Start(new SlotSet(join.Expected), join.Unstored, known, join.Uncharged));
        if (join.ChecksBudget)
        {
            writer.JumpIf(budget.LessThan(Value.Long(0)), emission.AddExit(ExitKind.Planned, join.Pc, join.Next));
        }

        WritePath(join);
    }

    private void Resume(Target label, Start start)
    {
        writer.Place(label);
        emission.Registers.Held = start.Held;
        emission.Registers.Unstored = start.Unstored;
        emission.Known = start.Known;
        emission.Uncharged = start.Uncharged;
        emission.Commit();
    }

    /// <summary>A label for an edge whose code is written later. The registers must have been flushed.</summary>
    private Target Defer(Edge edge)
    {
        RegisterCache registers = emission.Registers;
        var start = new Start(registers.Held, registers.Unstored, emission.Known, emission.Uncharged);
        deferred.Add(new Path(writer.NewTarget(), edge, start));
        return deferred[^1].Label;
    }

    private void WriteDeferred()
    {
        while (deferred.Count > 0)
        {
            Path path = deferred[^1];
            deferred.RemoveAt(deferred.Count - 1);
            Resume(path.Label, path.Start);
            WritePath(Cross(path.Edge));
        }
    }

    /// <summary>Writes nodes along the likelier edges, until the path meets another or leaves the region.</summary>
    private void WritePath(Node? node)
    {
        while (node is not null)
        {
            emission.Begin(node);
            if (node.Kind == NodeKind.Dispatch)
            {
                WriteDispatch(node);
                return;
            }

            Value? condition = instructions.Emit(node);
            emission.Uncharged += node.Steps;
            node = Cross(node.Edges.Count == 1 ? node.Edges[0] : WriteBranch(node, condition!));
        }
    }

    private Edge WriteBranch(Node node, Value condition)
    {
        emission.Flush(node.Likeliest!.To.ShortLived);
        if (node.Likeliest == node.Edges[1])
        {
            writer.JumpUnless(condition, Defer(node.Edges[0]));
            return node.Edges[1];
        }

        writer.JumpIf(condition, Defer(node.Edges[1]));
        return node.Edges[0];
    }

    /// <summary>Gives the edge's node if the path runs on into it; otherwise writes the jump and gives null.</summary>
    private Node? Cross(Edge edge)
    {
        Node to = edge.To;
        emission.Uncharged += edge.Skipped;
        if (to.IsInside && !to.IsJoin)
        {
            return to;
        }

        emission.Flush(to.Unstored);
        if (!to.IsInside)
        {
            ExitKind kind = to.Kind == NodeKind.Outside ? ExitKind.Outside : ExitKind.Planned;
            writer.Jump(emission.AddExit(kind, to.Pc, to.Next));
            return null;
        }

        if (to.Label is null)
        {
            to.Label = writer.NewTarget();
            to.Uncharged = to.ChecksBudget ? 0 : emission.Uncharged;
            joins.Enqueue(to);
        }

        emission.Begin(to);
        for (uint pointers = to.CheckedPointers; pointers != 0; pointers &= pointers - 1)
        {
            InData expected = Knowledge.AtJoin(BitOperations.TrailingZeroCount(pointers));
            if (!emission.Known.Implies(expected))
            {
                emission.Check(MemoryEmitter.IsInnerData(emission.Registers[expected.Register], 0, expected.Scale));
            }
        }

        emission.Registers.Require(to.Expected);
        writer.Assign(budget, budget - Value.Long(emission.Uncharged - to.Uncharged));
        writer.Jump(to.Label);
        return null;
    }

    private void WriteDispatch(Node node)
    {
        emission.Flush(node.ShortLived);
        Node branch = node.Branch!;
        Target unknown = emission.AddExit(ExitKind.Indirect, branch.Pc, null);
        List<Edge> byAddress = [.. node.Edges];
        byAddress.Sort((a, b) => a.To.Pc.CompareTo(b.To.Pc));
        WriteSearch(branch, byAddress, unknown);
    }

    /// <summary>
    /// A binary search, balanced by heat. It beats a jump table, because a host predicts long patterns of conditional
    /// branches far better than those of an indirect one.
    /// </summary>
    private void WriteSearch(Node branch, List<Edge> edges, Target otherwise)
    {
        if (edges.Count <= LongestChain)
        {
            edges.Sort((a, b) => b.To.Heat.CompareTo(a.To.Heat));
            WriteChain(branch, edges, otherwise);
            return;
        }

        // Two spaces may have targets at one offset. If the cut parts them, one is left to the dispatcher.
        int middle = Middle(edges);
        Target upper = writer.NewTarget();
        writer.JumpUnless(emission.BranchTarget.Below(edges[middle].To.Pc), upper);
        WriteSearch(branch, edges.GetRange(0, middle), otherwise);
        writer.Place(upper);
        WriteSearch(branch, edges.GetRange(middle, edges.Count - middle), otherwise);
    }

    private void WriteChain(Node branch, List<Edge> edges, Target otherwise)
    {
        foreach (Edge edge in edges)
        {
            Value matches = emission.BranchTarget.EqualTo(edge.To.Pc);
            if (branch.Instruction.Operation != Operation.BranchExternal)
            {
                writer.JumpIf(matches, Defer(edge));
                continue;
            }

            Target next = writer.NewTarget();
            writer.JumpUnless(matches, next);
            EnterSpace(branch.Code, edge.To.Code, next);
            writer.Jump(Defer(edge));
            writer.Place(next);
        }

        writer.Jump(otherwise);
    }

    /// <summary>A space id means nothing beyond one process, so another space is known by its serial number.</summary>
    private void EnterSpace(CodeSpace from, CodeSpace to, Target otherwise)
    {
        Value space = emission.Pin(StateLayout.NextPcSpace.Word);
        if (to == from)
        {
            writer.JumpUnless(space.EqualTo(StateLayout.PcSpace.Word), otherwise);
            return;
        }

        writer.JumpUnless(space.Below(AddressSpace.SpaceIdLimit), otherwise);
        Value serial = (StateLayout.WindowOf(space) + StateLayout.WindowSerial).Load(Kind.Word);
        writer.JumpUnless(serial.EqualTo(to.Serial), otherwise);
        writer.Store(StateLayout.PcSpace.Address, space);
    }

    /// <summary>What the code at a label may assume.</summary>
    private sealed record Start(SlotSet Held, ulong Unstored, Knowledge Known, int Uncharged);

    private sealed record Path(Target Label, Edge Edge, Start Start);
}
