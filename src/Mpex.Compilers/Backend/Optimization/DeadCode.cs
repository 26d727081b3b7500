using Mpex.Compilers.Backend.Flow;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Backend.Optimization;

/// <summary>Ends a pass: applies its replacements, and removes what no instruction with an effect depends on.</summary>
internal static class DeadCode
{
    private const int Dead = 0;
    private const int Live = 1;

    public static void Remove(FlowGraph graph)
    {
        var pending = new Stack<Value>();
        foreach (var block in graph.Blocks)
        {
            foreach (var instruction in block.Instructions)
            {
                instruction.Id = instruction.HasEffect ? Live : Dead;
                if (instruction.Op == Op.Phi)
                {
                    instruction.Detail = null;
                }
                else if (instruction.Id == Live)
                {
                    pending.Push(instruction);
                }
            }
        }

        while (pending.TryPop(out var instruction))
        {
            instruction.ResolveOperands();
            foreach (var operand in instruction.Operands)
            {
                if (operand.Id == Dead)
                {
                    operand.Id = Live;
                    pending.Push(operand);
                }
            }
        }

        graph.Blocks.ForEach(block => block.Instructions.RemoveAll(instruction => instruction.Id == Dead));
    }
}
