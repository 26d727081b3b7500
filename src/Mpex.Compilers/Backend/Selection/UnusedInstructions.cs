using Mpex.Compilers.Backend.Machine;

namespace Mpex.Compilers.Backend.Selection;

/// <summary>Removes the instructions that patterns made needless, and the unused halves of 64-bit values.</summary>
internal static class UnusedInstructions
{
    public static void Remove(MachineProcedure code)
    {
        var writers = new List<MachineInstruction>?[code.RegisterCount];
        var pending = new Stack<MachineInstruction>();
        foreach (var instruction in code.Blocks.SelectMany(block => block.Instructions))
        {
            if (IsRemovable(instruction))
            {
                (writers[instruction.Target] ??= new(1)).Add(instruction);
            }
            else
            {
                pending.Push(instruction);
            }
        }

        // The writers that are still listed at the end are those that nothing needs.
        while (pending.TryPop(out var instruction))
        {
            foreach (int read in (ReadOnlySpan<int>)[instruction.A, instruction.B])
            {
                if (Registers.IsVirtual(read) && writers[read] is { } needed)
                {
                    writers[read] = null;
                    needed.ForEach(pending.Push);
                }
            }
        }

        code.Blocks.ForEach(
            block => block.Instructions.RemoveAll(i => IsRemovable(i) && writers[i.Target] is not null));
    }

    private static bool IsRemovable(MachineInstruction instruction) =>
        Registers.IsVirtual(instruction.Target) && !instruction.Has(Traits.Pinned);
}
