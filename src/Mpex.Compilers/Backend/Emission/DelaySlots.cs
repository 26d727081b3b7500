using Mpex.Compilers.Backend.Machine;

namespace Mpex.Compilers.Backend.Emission;

/// <summary>
/// Lays the blocks end to end, and moves an earlier instruction into each delay slot where one is free to go.
/// </summary>
internal sealed class DelaySlots
{
    private const int SearchDepth = 5;

    private readonly List<Step> steps = [];

    public static List<Step> Schedule(MachineProcedure code)
    {
        // A block that is only fallen into needs no label.
        var targets = code.Blocks
            .SelectMany(from => from.Successors.Where(to => to.Id != from.Id + 1 || from.Exit == ExitKind.Table))
            .ToHashSet();
        var scheduler = new DelaySlots();
        foreach (var block in code.Blocks)
        {
            if (targets.Contains(block))
            {
                scheduler.steps.Add(new Step(StepKind.Label, block.Instructions[0], block));
            }

            block.Instructions.SkipLast(1).ToList().ForEach(scheduler.AddInstruction);
            scheduler.AddExit(block, block.Instructions[^1]);
        }

        return scheduler.steps;
    }

    private void AddInstruction(MachineInstruction instruction)
    {
        if (instruction.Call is not { } call)
        {
            steps.Add(new Step(StepKind.Plain, instruction));
            return;
        }

        ulong link = Registers.Mask(call.Link);
        var filler = call.Slot is null ? TakeFiller(instruction, link, link) : null;
        steps.Add(new Step(StepKind.Call, instruction) { Filler = filler });
    }

    private void AddExit(MachineBlock block, MachineInstruction exit)
    {
        ulong tested = Registers.Mask(exit.A) | Registers.Mask(exit.B);
        switch (block.Exit)
        {
            case ExitKind.Return:
                var filler = exit.Text.Length > 0 ? exit : TakeFiller(exit, 0, 0);
                steps.Add(new Step(StepKind.Return, exit) { Filler = filler });
                break;
            case ExitKind.Table:
                steps.Add(new Step(StepKind.Table, exit, block) { Filler = TakeFiller(exit, tested, 0) });
                break;
            case ExitKind.Branch when block.Successors[0] != block.Successors[1]:
                // Branch to the block that does not follow; failing that, to the earlier one, which may be a loop.
                var (first, second) = (block.Successors[0].Id, block.Successors[1].Id);
                int taken = first == block.Id + 1 || (second != block.Id + 1 && second < first) ? 1 : 0;
                steps.Add(new Step(StepKind.Branch, exit, block.Successors[taken])
                {
                    Taken = block.Tests[taken],
                    NotTaken = block.Tests[1 - taken],
                    Filler = block.Tests[taken].Mnemonic is null ? null : TakeFiller(exit, tested, 0),
                });
                AddJump(block, block.Successors[1 - taken], exit);
                break;
            case ExitKind.Jump or ExitKind.Branch:
                AddJump(block, block.Successors[0], exit);
                break;
        }
    }

    private void AddJump(MachineBlock from, MachineBlock to, MachineInstruction exit)
    {
        if (to.Id != from.Id + 1)
        {
            steps.Add(new Step(StepKind.Jump, exit, to) { Filler = TakeFiller(exit, 0, 0) });
        }
    }

    /// <summary>Removes and returns an instruction that can pass those after it and the transfer itself.</summary>
    private MachineInstruction? TakeFiller(MachineInstruction transfer, ulong readLater, ulong writtenLater)
    {
        var memoryLater = Traits.None;
        for (int i = steps.Count - 1; i >= Math.Max(steps.Count - SearchDepth, 0); i--)
        {
            var candidate = steps[i].Instruction;
            if (steps[i].Kind != StepKind.Plain || candidate.Has(Traits.Pinned))
            {
                break;
            }

            // An access stays in its source line, where a trap would be reported.
            var memory = candidate.Traits & (Traits.Loads | Traits.Stores);
            bool staysForMemory = memory != 0
                && (candidate.Position.Line != transfer.Position.Line
                    || (memoryLater != 0 && (memory | memoryLater) != Traits.Loads));
            bool conflicts = (candidate.WriteSet & (readLater | writtenLater)) != 0
                || (candidate.ReadSet & writtenLater) != 0;
            if (!conflicts && !staysForMemory && !candidate.Has(Traits.Indivisible))
            {
                steps.RemoveAt(i);
                return candidate;
            }

            readLater |= candidate.ReadSet;
            writtenLater |= candidate.WriteSet;
            memoryLater |= memory;
        }

        return null;
    }
}
