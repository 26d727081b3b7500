// One walk down the dominator tree that rebuilds every block.
//
// Each instruction is folded if its operands are constants, rewritten by algebra, and dropped if an equal one has
// already run (value numbering). What a rule makes goes the same way, so rules compose. The last walk also lowers
// what the machine has no instruction for.

using Mpex.Compilers.Backend.Flow;
using Mpex.Compilers.Common;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Backend.Optimization;

internal sealed class Simplifier
{
    private readonly DominatorTree dominators;
    private readonly Dictionary<Expression, Value> computed = [];
    private readonly KnownMemory?[] memoryAtExit;
    private readonly Algebra algebra;
    private readonly MemoryRules memoryRules;
    private readonly Lowering? lowering;
    private KnownMemory memory = new();
    private Block block;
    private SourcePosition position;

    private Simplifier(FlowGraph graph, bool lower)
    {
        Graph = graph;
        dominators = new DominatorTree(graph);
        memoryAtExit = new KnownMemory?[graph.Blocks.Count];
        algebra = new Algebra(this);
        memoryRules = new MemoryRules(this);
        lowering = lower ? new Lowering(this) : null;
        block = graph.Blocks[0];
    }

    public FlowGraph Graph { get; }

    public static void Run(FlowGraph graph, bool lower)
    {
        var simplifier = new Simplifier(graph, lower);
        Array.ForEach(simplifier.dominators.Preorder, simplifier.Visit);
        graph.Tidy();
        DeadCode.Remove(graph);
    }

    public Value Int(long value) => Graph.Integer(IrType.I32, value);

    public Value Make(Op op, Value left, Value right) => Emit(new Value(op, left.Type, left, right));

    public Value Make(Op op, Value left, long right) => Make(op, left, Graph.Integer(left.Type, right));

    public Value Unary(Op op, IrType type, Value operand) => Emit(new Value(op, type, operand));

    public Value Compare(Condition condition, Value left, Value right) =>
        Emit(new Value(Op.Compare, IrType.I32, left, right) { Condition = condition });

    /// <summary>Adds an instruction to the block, unless something simpler gives its value.</summary>
    public Value Emit(Value instruction)
    {
        var simpler = ConstantFolding.Fold(Graph, instruction)
            ?? algebra.Rewrite(instruction)
            ?? memoryRules.Rewrite(instruction, memory)
            ?? lowering?.Rewrite(instruction);
        if (simpler is not null)
        {
            return simpler;
        }

        if (instruction.Op < Op.Load || instruction.Op == Op.MultiplyWide)
        {
            var key = Expression.Of(instruction);
            if (computed.TryGetValue(key, out var earlier) && dominators.Dominates(earlier.Block!, block))
            {
                return earlier;
            }

            computed[key] = instruction;
        }

        memory.Note(instruction);
        instruction.Block = block;
        instruction.Position = position;
        block.Instructions.Add(instruction);
        return instruction;
    }

    private void Visit(Block next)
    {
        block = next;
        Graph.ForgetLostPredecessors(block);
        if (block.Id > 0 && block.Predecessors.TrueForAll(predecessor => dominators.Dominates(block, predecessor)))
        {
            // A folded branch cut it off. Its successors should not wait for its values.
            Graph.CutEdges(block);
            return;
        }

        memory = block.Predecessors is [var only] && memoryAtExit[only.Id] is { } inherited ? inherited.Clone() : new();
        var instructions = block.Instructions;
        block.Instructions = new List<Value>(instructions.Count);
        foreach (var instruction in instructions)
        {
            instruction.ResolveOperands();
            position = instruction.Position;
            var result = instruction.Op == Op.Phi ? VisitPhi(instruction) : Emit(instruction);
            instruction.Replacement = result == instruction ? null : result;
        }

        FoldTerminator(block.Terminator);
        memoryAtExit[block.Id] = memory;
    }

    private Value VisitPhi(Value phi)
    {
        var first = Array.Find(phi.Operands, operand => operand != phi);
        bool isAvailable = first is { IsFixed: true }
            || (first?.Block is { } home && home != block && dominators.Dominates(home, block));
        if (isAvailable && Array.TrueForAll(phi.Operands, operand => operand == first || operand == phi))
        {
            return first!;
        }

        block.Instructions.Add(phi);
        return phi;
    }

    private void FoldTerminator(Value terminator)
    {
        // A branch tests for "not zero" by itself, and a negation only exchanges its ways.
        while (terminator.Op == Op.Branch
            && terminator[0] is { Op: Op.Compare, Condition: Condition.Equal or Condition.NotEqual } test
            && test[1] == Int(0))
        {
            terminator.Operands[0] = test[0];
            if (test.Condition == Condition.Equal)
            {
                block.Successors.Reverse();
            }
        }

        int? taken = terminator switch
        {
            { Op: Op.Branch } when terminator[0].IsConstant => terminator[0].Constant != 0 ? 0 : 1,
            { Detail: int[] table } when terminator[0].IsConstant =>
                table.ElementAtOrDefault((int)terminator[0].Constant),
            _ => null,
        };
        if (taken is { } index)
        {
            Graph.CutEdges(block, kept: block.Successors[index]);
            (terminator.Op, terminator.Operands, terminator.Detail) = (Op.Jump, [], null);
        }
    }

    private readonly record struct Expression(int Kind, long Constant, Value? Left, Value? Right)
    {
        public static Expression Of(Value value) => new(
            (int)value.Op | ((int)value.Type << 8) | ((int)value.Memory << 16) | ((int)value.Condition << 24),
            value.Constant,
            value.Operands.Length > 0 ? value[0] : null,
            value.Operands.Length > 1 ? value[1] : null);
    }
}
