// Chooses machine instructions, on virtual registers.
//
// Every value gets its instructions, and a pattern (shift and add, indexed load, compare and branch) simply looks
// through its operands; those that end up unused are removed afterwards.

using Mpex.Compilers.Backend.Emission;
using Mpex.Compilers.Backend.Flow;
using Mpex.Compilers.Backend.Machine;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Backend.Selection;

internal sealed class InstructionSelector
{
    // Guesses at how often a block runs, for the register allocator.
    private const int TurnsOfALoop = 8;
    private const int MaxDepthCounted = 8;
    private const float FrequencyOfFailure = 0.01f;

    private readonly Emitter output;
    private readonly MemorySelector memory;
    private readonly CallSelector calls;
    private readonly StackSelector stack;
    private readonly ArithmeticSelector arithmetic;
    private readonly BranchSelector branches;
    private readonly ILookup<int, (Block Join, int Operand)> phiEdges;
    private readonly Dictionary<Value, int> phiInputs = [];

    private InstructionSelector(FlowGraph graph, LoopNest loops, ModuleWriter module)
    {
        output = new Emitter(graph, loops, module);
        memory = new MemorySelector(graph, output, module);
        calls = new CallSelector(output, memory, module);
        stack = new StackSelector(output, calls);
        arithmetic = new ArithmeticSelector(output, calls);
        branches = new BranchSelector(graph, output, calls, stack);
        phiEdges = graph.PhiEdges();
    }

    private MachineProcedure Code => output.Code;

    public static MachineProcedure Select(FlowGraph graph, LoopNest loops, ProcedureEntry entry, ModuleWriter module)
    {
        var selector = new InstructionSelector(graph, loops, module);
        graph.Blocks.ForEach(block => selector.Prepare(block, loops.LoopOf(block)?.Depth ?? 0));
        selector.calls.Receive(entry);
        Array.ForEach(loops.Dominators.Preorder, selector.SelectBlock);
        UnusedInstructions.Remove(selector.Code);
        return selector.Code;
    }

    /// <summary>Makes the machine block, and gives each value its registers.</summary>
    private void Prepare(Block block, int loopDepth)
    {
        float frequency = block.Terminator.Op == Op.Unreachable
            ? FrequencyOfFailure
            : MathF.Pow(TurnsOfALoop, Math.Min(loopDepth, MaxDepthCounted));
        Code.Blocks.Add(new MachineBlock { Id = block.Id, Frequency = frequency });
        foreach (var value in block.Instructions)
        {
            value.Id = NewRegisters(value.Type);
            Code.HasFramePointer |= value.Op == Op.Allocate;
            Code.CallAreaSize = Math.Max(Code.CallAreaSize, CallSelector.CallAreaSize(value));
            if (value.Op == Op.Phi)
            {
                phiInputs[value] = NewRegisters(value.Type);
            }
        }
    }

    private int NewRegisters(IrType type)
    {
        int first = type == IrType.Void ? Registers.None : Code.NewRegister(type.IsFloat());
        if (type == IrType.I64)
        {
            Code.NewRegister();
        }

        return first;
    }

    private void SelectBlock(Block block)
    {
        output.Block = block;
        output.Current.Successors = block.Successors.ConvertAll(successor => Code.Blocks[successor.Id]);
        block.Instructions.ForEach(Select);
    }

    private void Select(Value value)
    {
        output.Position = value.Position;
        switch (value.Op)
        {
            case Op.Parameter or Op.ResultAddress or Op.StaticLink or Op.Pair or Op.High or Op.Low:
                break;
            case Op.Phi:
                output.CopyAll(value.Type, value.Id, phiInputs[value]);
                break;
            case Op.Call:
                calls.SelectCall(value);
                break;
            case Op.ArgumentAddress or Op.Allocate or Op.SaveContext:
                stack.Select(value);
                break;
            case Op.Load or Op.Store:
                memory.SelectAccess(value);
                break;
            case Op.Copy or Op.Fill:
                memory.SelectBlockMove(value);
                break;
            case Op.Compare:
                branches.SelectCompare(value);
                break;
            case >= Op.Jump and <= Op.Unreachable:
                FeedPhis();
                branches.SelectExit(value);
                break;
            default:
                arithmetic.Select(value);
                break;
        }
    }

    // Each phi has an input register of its own, so the order of these copies cannot matter.
    private void FeedPhis()
    {
        foreach (var (join, operand) in phiEdges[output.Block.Id])
        {
            foreach (var phi in FlowGraph.Phis(join))
            {
                output.MoveAll(phiInputs[phi], phiInputs[phi] + 1, phi[operand]);
            }
        }
    }
}
