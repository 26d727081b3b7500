using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Backend.Flow;

/// <summary>Copies what one entry of a procedure can reach into a flow graph.</summary>
internal sealed class GraphBuilder
{
    private readonly FlowGraph graph = new();
    private readonly Dictionary<Block, Block> blockCopies = [];
    private readonly Dictionary<Value, Value> valueCopies = [];

    public static FlowGraph Build(Procedure procedure, ProcedureEntry entry) =>
        new GraphBuilder().Copy(procedure, entry);

    private FlowGraph Copy(Procedure procedure, ProcedureEntry entry)
    {
        FindReachable(entry.Start);
        var originals = procedure.Blocks.Concat(blockCopies.Keys.Where(b => !b.IsPlaced))
            .Where(blockCopies.ContainsKey)
            .ToList();

        // What arrives in registers is read in a block of its own, before anything can disturb it.
        var arrival = new Block();
        graph.Blocks.Add(arrival);
        originals.ForEach(original => CopyInstructions(original, arrival));
        arrival.Instructions.Add(new Value(Op.Jump, IrType.Void) { Block = arrival });
        FlowGraph.Connect(arrival, blockCopies[entry.Start]);

        foreach (var original in originals)
        {
            var block = blockCopies[original];
            graph.Blocks.Add(block);
            foreach (var instruction in block.Instructions)
            {
                instruction.Operands = Array.ConvertAll(instruction.Operands, CopyOf);
            }

            ConnectSuccessors(block, original.Successors.ConvertAll(successor => blockCopies[successor]));
        }

        graph.Tidy();
        return graph;
    }

    private void FindReachable(Block start)
    {
        var pending = new Stack<Block>([start]);
        while (pending.TryPop(out var block))
        {
            if (blockCopies.TryAdd(block, new Block()))
            {
                block.Successors.ForEach(pending.Push);
            }
        }
    }

    private void CopyInstructions(Block original, Block arrival)
    {
        var block = blockCopies[original];
        foreach (var value in original.Instructions)
        {
            var home = value.ArrivesWithCall ? arrival : block;
            home.Instructions.Add(valueCopies[value] = new Value(value.Op, value.Type, value.Operands)
            {
                Constant = value.Constant,
                Memory = value.Memory,
                Condition = value.Condition,
                IsVolatile = value.IsVolatile,
                Detail = value.Detail,
                Position = value.Position,
                Block = home,
            });
        }

        if (block.Instructions is not [.., { Op: >= Op.Jump and <= Op.Unreachable }])
        {
            block.Instructions.Add(new Value(Op.Return, IrType.Void) { Block = block });
        }
    }

    // A value that was computed in code that never runs can be anything.
    private Value CopyOf(Value value) => value.IsFixed
        ? graph.Fixed(value.Op, value.Type, value.Constant, value.Detail)
        : valueCopies.GetValueOrDefault(value) ?? graph.Zero(value.Type);

    private void ConnectSuccessors(Block block, List<Block> successors)
    {
        if (block.Terminator.Op == Op.Switch)
        {
            SwitchLowering.Run(graph, block, successors);
        }
        else if (successors is [var first, var second] && first == second)
        {
            block.Terminator.Op = Op.Jump;
            block.Terminator.Operands = [];
            FlowGraph.Connect(block, first);
        }
        else
        {
            successors.ForEach(successor => FlowGraph.Connect(block, successor));
        }
    }
}
