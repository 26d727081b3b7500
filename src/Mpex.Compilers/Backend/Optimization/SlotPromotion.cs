// Keeps variables in registers.
//
// A slot whose address is used only to load and store pieces that do not overlap needs no memory. Each piece becomes
// a variable in static single assignment form: a load turns into the value last stored, and a phi merges the values
// where paths join (Cytron and others, 1991).

using Mpex.Compilers.Backend.Flow;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Backend.Optimization;

internal sealed class SlotPromotion(FlowGraph graph)
{
    private readonly Dictionary<Slot, SlotUse> slots = [];
    private readonly Stack<(Block Block, Variable Variable, Value? Hidden)> history = [];

    /// <summary>Returns whether any slot was promoted.</summary>
    public static bool Run(FlowGraph graph)
    {
        var promotion = new SlotPromotion(graph);
        var variables = promotion.FindVariables();
        if (variables.Count == 0)
        {
            return false;
        }

        var dominators = new DominatorTree(graph);
        promotion.PlacePhis(variables, dominators);
        promotion.Rename(dominators);
        DeadCode.Remove(graph);
        return true;
    }

    private static int OffsetOf(Value access) => (int)(access.Constant + access[0].Constant);

    private List<Variable> FindVariables()
    {
        foreach (var instruction in graph.Blocks.SelectMany(block => block.Instructions))
        {
            for (int i = 0; i < instruction.Operands.Length; i++)
            {
                if (instruction[i].Detail is not Slot slot)
                {
                    continue;
                }

                if (!slots.TryGetValue(slot, out var use))
                {
                    slots[slot] = use = new SlotUse();
                }

                use.NeedsMemory |= i > 0 || instruction.Op is not (Op.Load or Op.Store) || instruction.IsVolatile;
                if (!use.NeedsMemory)
                {
                    use.Note(instruction);
                }
            }
        }

        foreach (var use in slots.Values.Where(use => use.Pieces.Count > 1))
        {
            var pieces = use.Pieces.OrderBy(piece => piece.Key).ToList();
            use.NeedsMemory |= pieces.Zip(pieces.Skip(1))
                .Any(p => p.First.Key + p.First.Value.Type.Size() > p.Second.Key);
        }

        return [.. slots.Values.Where(use => !use.NeedsMemory).SelectMany(use => use.Pieces.Values)];
    }

    // The busiest variables come first, in case the budget runs out.
    private void PlacePhis(List<Variable> variables, DominatorTree dominators)
    {
        var placement = new PhiPlacement(graph, dominators);
        var phis = new List<Value>?[graph.Blocks.Count];
        foreach (var variable in variables.OrderByDescending(each => each.StoredIn.Count + each.NeededBy.Count))
        {
            variable.Joins = placement.FindJoins(variable.StoredIn, variable.NeededBy);
        }

        foreach (var variable in variables)
        {
            foreach (var join in variable.Joins ?? [])
            {
                var operands = new Value[join.Predecessors.Count];
                var phi = new Value(Op.Phi, variable.Type.Widened(), operands) { Detail = variable, Block = join };
                (phis[join.Id] ??= []).Add(phi);
            }
        }

        graph.Blocks.ForEach(block => block.Instructions.InsertRange(0, phis[block.Id] ?? []));
    }

    private void Rename(DominatorTree dominators)
    {
        var phiEdges = graph.PhiEdges();
        foreach (var block in dominators.Preorder)
        {
            while (history.TryPeek(out var last) && !dominators.Dominates(last.Block, block))
            {
                last.Variable.Current = history.Pop().Hidden;
            }

            var instructions = block.Instructions;
            block.Instructions = new List<Value>(instructions.Count);
            instructions.ForEach(instruction => Rename(instruction, block));
            foreach (var (join, operand) in phiEdges[block.Id])
            {
                foreach (var phi in FlowGraph.Phis(join))
                {
                    phi.Operands[operand] ??= CurrentValue((Variable)phi.Detail!);
                }
            }
        }
    }

    private void Rename(Value instruction, Block block)
    {
        if (instruction.Op is Op.Load or Op.Store && instruction[0].Detail is Slot slot && !slots[slot].NeedsMemory
            && slots[slot].Pieces[OffsetOf(instruction)] is { Joins: not null } variable)
        {
            if (instruction.Op == Op.Store)
            {
                Assign(variable, Adapt(instruction[1].Resolve(), variable.Type, instruction), block);
            }
            else
            {
                var value = CurrentValue(variable);
                instruction.Replacement = instruction.Memory == variable.Type
                    ? value
                    : Adapt(value, instruction.Memory, instruction);
            }

            return;
        }

        if (instruction.Detail is Variable merged)
        {
            Assign(merged, instruction, block);
        }

        block.Instructions.Add(instruction);
    }

    // Does what a trip through memory would: cuts a narrow integer, or reads the bits as another type.
    private static Value Adapt(Value value, IrType type, Value access)
    {
        if (value.Type == type)
        {
            return value;
        }

        var adapted = new Value(type.IsNarrow() ? Op.Narrow : Op.Reinterpret, type.Widened(), value)
        {
            Memory = type,
            Position = access.Position,
            Block = access.Block,
        };
        access.Block!.Instructions.Add(adapted);
        return adapted;
    }

    private void Assign(Variable variable, Value value, Block block)
    {
        history.Push((block, variable, variable.Current));
        variable.Current = value;
    }

    private Value CurrentValue(Variable variable) => variable.Current ?? graph.Zero(variable.Type.Widened());

    private sealed class Variable(IrType type)
    {
        public IrType Type { get; } = type;

        public List<Block> StoredIn { get; } = [];

        /// <summary>The blocks that load it before storing it.</summary>
        public List<Block> NeededBy { get; } = [];

        /// <summary>Where it has phis; null if it stays in memory after all.</summary>
        public List<Block>? Joins { get; set; }

        public Value? Current { get; set; }
    }

    private sealed class SlotUse
    {
        public Dictionary<int, Variable> Pieces { get; } = [];

        public bool NeedsMemory { get; set; }

        public void Note(Value access)
        {
            if (!Pieces.TryGetValue(OffsetOf(access), out var variable))
            {
                Pieces[OffsetOf(access)] = variable = new Variable(access.Memory);
            }

            NeedsMemory |= variable.Type.Size() != access.Memory.Size();
            var blocks = access.Op == Op.Store ? variable.StoredIn : variable.NeededBy;
            if (variable.StoredIn.LastOrDefault() != access.Block && blocks.LastOrDefault() != access.Block)
            {
                blocks.Add(access.Block!);
            }
        }
    }
}
