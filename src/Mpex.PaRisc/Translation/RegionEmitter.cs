using System.Numerics;
using System.Reflection.Emit;
using Mpex.PaRisc.Instructions;
using Mpex.PaRisc.Memory;
using Mpex.PaRisc.Translation.Emitters;
using Mpex.PaRisc.Translation.Il;

namespace Mpex.PaRisc.Translation;

/// <summary>Writes a region's method: its entries, the flow between its nodes, and the count of steps.</summary>
internal sealed class RegionEmitter
{
    // Up to this many targets of an indirect branch are tried one after another; more go through a table.
    private const int LongestChain = 4;

    private readonly MethodWriter writer;
    private readonly Emission emission;
    private readonly InstructionEmitter instructions;
    private readonly Variable budget;
    private readonly int longestPath;
    private readonly List<Path> deferred = [];
    private readonly Queue<Node> joins = [];

    private RegionEmitter(IlStream il, CodeSpace code, FloatMode mode, int longestPath)
    {
        writer = new MethodWriter(il);
        emission = new Emission(writer);
        instructions = new InstructionEmitter(emission, code, mode);
        budget = writer.Declare(Kind.Long);
        this.longestPath = longestPath;
    }

    /// <returns>Null if the method would be too large to optimize; <paramref name="fullness"/> says by how much.</returns>
    public static Region? Compile(CodeSpace code, Request request, List<Node> nodes, List<Node> entries, out double fullness)
    {
        bool usesFloats = Survey(code, request.FloatMode, nodes);
        RegisterFlow.Solve(nodes);
        PointerFlow.Solve(nodes);
        uint[] addresses = Addresses(nodes);

        // Each node may be followed by a nullified instruction.
        int longestPath = addresses.Length + nodes.Count;

        // The unused first parameter lets the delegate be a closed one, which is quicker to call.
        Type[] parameters = [typeof(object), typeof(nint), typeof(int)];
        var method = new DynamicMethod($"pa_{request.Root:x}", typeof(int), parameters, typeof(Region).Module, true);
        method.InitLocals = false;
        var il = new IlStream(method.GetILGenerator());
        var emitter = new RegionEmitter(il, code, request.FloatMode, longestPath);
        emitter.Write(entries);
        fullness = il.Fullness;
        return fullness > 0.98 ? null : new Region(Finish(method, code), [.. emitter.emission.Exits], addresses)
        {
            Size = nodes.Count,
            LongestPath = longestPath,
            Mode = usesFloats ? request.FloatMode : null,
            Generation = request.Generation,
        };
    }

    /// <summary>The runtime compiles a method when it is first called, so call it here, at an entry that it lacks.</summary>
    private static unsafe RegionCode Finish(DynamicMethod method, CodeSpace owner)
    {
        RegionCode code = method.CreateDelegate<RegionCode>(owner);
        State unused = default;
        code((nint)(&unused), -1);
        return code;
    }

    /// <summary>Learns each node's registers from a dry run of its emitter, so that they are described only once.</summary>
    private static bool Survey(CodeSpace code, FloatMode mode, List<Node> nodes)
    {
        var emission = new Emission(new MethodWriter(null));
        var instructions = new InstructionEmitter(emission, code, mode);
        RegisterCache registers = emission.Registers;
        foreach (Node node in nodes)
        {
            registers.Held = default;
            registers.Loaded = registers.Killed = 0;
            emission.Known = Knowledge.None;
            emission.Begin(node);
            instructions.Emit(node);
            emission.Flush();
            node.Reads = registers.Loaded;
            node.Kills = registers.Killed;
            node.Leaves = registers.Held.Low;
        }

        return instructions.UsesFloatMode;
    }

    private static uint[] Addresses(List<Node> nodes)
    {
        var addresses = new List<int>();
        foreach (Node node in nodes)
        {
            for (int step = 0; step < node.Steps; step++)
            {
                addresses.Add((int)(node.Pc & ~3u) + (4 * step));
            }
        }

        return (uint[])(object)addresses.ToArray();
    }

    private void Write(List<Node> entries)
    {
        // The variable runs ahead by the longest path, so that a look at its sign is enough.
        writer.Assign(budget, StateLayout.Budget.Address.Load(Kind.Long) - Value.Long(longestPath));
        Target[] starts = entries.ConvertAll(_ => writer.NewTarget()).ToArray();
        writer.Switch(new Operator(Kind.Word, OpCodes.Ldarg_2), starts);
        writer.Return(0);
        for (int i = 0; i < starts.Length; i++)
        {
            Resume(starts[i], default, Knowledge.None, 0);
            Cross(new Edge(entries[i], 0));
            while (joins.TryDequeue(out Node? join))
            {
                WriteJoin(join);
                WriteDeferred();
            }
        }

        emission.WriteExits(budget + Value.Long(longestPath));
    }

    private void WriteJoin(Node join)
    {
        Knowledge known = Knowledge.None;
        for (uint pointers = join.CheckedPointers; pointers != 0; pointers &= pointers - 1)
        {
            known = known.With(Knowledge.AtJoin(BitOperations.TrailingZeroCount(pointers)));
        }

        Resume(join.Label!, new SlotSet(join.Expected), known, join.Uncharged);
        if (join.ChecksBudget)
        {
            writer.JumpIf(budget.LessThan(Value.Long(0)), emission.AddExit(ExitKind.Planned, join.Pc, join.Next));
        }

        WritePath(join);
    }

    private void Resume(Target label, SlotSet held, Knowledge known, int uncharged)
    {
        writer.Place(label);
        emission.Registers.Held = held;
        emission.Known = known;
        emission.Uncharged = uncharged;
        emission.Commit();
    }

    /// <summary>A label for an edge whose code is written later. The registers must have been flushed.</summary>
    private Target Defer(Edge edge)
    {
        deferred.Add(new Path(writer.NewTarget(), edge, emission.Registers.Held, emission.Known, emission.Uncharged));
        return deferred[^1].Label;
    }

    private void WriteDeferred()
    {
        while (deferred.Count > 0)
        {
            Path path = deferred[^1];
            deferred.RemoveAt(deferred.Count - 1);
            Resume(path.Label, path.Held, path.Known, path.Uncharged);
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
        emission.Flush();
        if (2L * node.Instruction.Diversions > node.Instruction.Count)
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

        emission.Flush();
        if (!to.IsInside)
        {
            writer.Jump(emission.AddExit(to.Kind == NodeKind.Outside ? ExitKind.Outside : ExitKind.Planned, to.Pc, to.Next));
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
        emission.Flush();
        Node branch = node.Branch!;
        Target unknown = emission.AddExit(ExitKind.Indirect, branch.Pc, null);
        if (branch.Instruction.Operation == Operation.BranchExternal)
        {
            Value space = StateLayout.NextPcSpace.Address.Load(Kind.Word);
            writer.JumpUnless(space.EqualTo(StateLayout.PcSpace.Address.Load(Kind.Word)), emission.AddExit(ExitKind.External, branch.Pc, null));
        }

        if (node.Edges.Count <= LongestChain)
        {
            WriteChain(node.Edges, unknown);
            return;
        }

        // Low address bits pick a bucket, which then compares the whole address.
        uint mask = BitOperations.RoundUpToPowerOf2((uint)node.Edges.Count * 4) - 1;
        var buckets = new List<Edge>?[mask + 1];
        foreach (Edge edge in node.Edges)
        {
            (buckets[(edge.To.Pc >> 2) & mask] ??= []).Add(edge);
        }

        Target[] labels = Array.ConvertAll(buckets, bucket => bucket is null ? unknown : writer.NewTarget());
        writer.Switch((emission.BranchTarget >> 2) & mask, labels);
        writer.Jump(unknown);
        for (int i = 0; i < buckets.Length; i++)
        {
            if (buckets[i] is { } bucket)
            {
                writer.Place(labels[i]);
                WriteChain(bucket, unknown);
            }
        }
    }

    private void WriteChain(List<Edge> edges, Target otherwise)
    {
        foreach (Edge edge in edges)
        {
            writer.JumpIf(emission.BranchTarget.EqualTo(edge.To.Pc), Defer(edge));
        }

        writer.Jump(otherwise);
    }

    private sealed record Path(Target Label, Edge Edge, SlotSet Held, Knowledge Known, int Uncharged);
}
