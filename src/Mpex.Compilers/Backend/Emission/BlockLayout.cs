using Mpex.Compilers.Backend.Machine;

namespace Mpex.Compilers.Backend.Emission;

/// <summary>
/// Gives the blocks their final contents and order: fewer jumps, failures last, entry and exit code in place.
/// </summary>
internal static class BlockLayout
{
    private const int MaxCopiedInstructions = 6;
    private const int MaxJumpsFollowed = 8;

    public static void Run(MachineProcedure code, Frame frame)
    {
        code.Blocks.ForEach(block => block.Successors = block.Successors.ConvertAll(FinalTarget));
        code.Blocks.ForEach(CopyLoopTest);
        var reachable = Reachable(code);
        code.Blocks =
            [.. code.Blocks.Where(reachable.Contains).OrderBy(block => block.Id > 0 && block.Exit == ExitKind.None)];
        code.Blocks.ForEach(block => block.Instructions = [.. block.Instructions.SelectMany(i => Expand(i, frame))]);
        code.Blocks[0].Instructions.InsertRange(0, frame.Prologue().Select(Pinned));
        AddEpilogues(code, frame.Epilogue());
        for (int i = 0; i < code.Blocks.Count; i++)
        {
            code.Blocks[i].Id = i;
        }
    }

    private static MachineInstruction Pinned(string text) => new(text) { Traits = Traits.Pinned };

    private static MachineBlock FinalTarget(MachineBlock block)
    {
        for (int i = 0; i < MaxJumpsFollowed && block is { Exit: ExitKind.Jump, Instructions.Count: 1 }; i++)
        {
            block = block.Successors[0];
        }

        return block;
    }

    // A jump back to a short test becomes the test, so that each turn of the loop takes one branch.
    private static void CopyLoopTest(MachineBlock block)
    {
        if (block is { Exit: ExitKind.Jump, Successors: [{ Exit: ExitKind.Branch } test] }
            && test.Id < block.Id
            && test.Instructions.Count <= MaxCopiedInstructions)
        {
            block.Instructions.RemoveAt(block.Instructions.Count - 1);
            block.Instructions.AddRange(test.Instructions);
            (block.Exit, block.Tests, block.Successors) = (test.Exit, test.Tests, test.Successors);
        }
    }

    private static HashSet<MachineBlock> Reachable(MachineProcedure code)
    {
        var reachable = new HashSet<MachineBlock>();
        var pending = new Stack<MachineBlock>([code.Blocks[0]]);
        while (pending.TryPop(out var block))
        {
            if (reachable.Add(block))
            {
                block.Successors.ForEach(pending.Push);
            }
        }

        return reachable;
    }

    // Lines that may part become instructions of their own, so that the last can fill a delay slot.
    private static IEnumerable<MachineInstruction> Expand(MachineInstruction instruction, Frame frame)
    {
        string text = frame.Resolve(instruction);
        if (!text.Contains('\n'))
        {
            return [instruction.Slot is null ? instruction : instruction with { Text = text }];
        }

        ulong temporary = Registers.Mask(Registers.Temporary);
        var whole = instruction with
        {
            Text = text,
            AlsoReads = instruction.AlsoReads | temporary,
            AlsoWrites = instruction.AlsoWrites | temporary,
        };
        return instruction.Has(Traits.Indivisible)
            ? [whole]
            : text.Split('\n').Select(line => whole with { Text = line });
    }

    // The return's own instruction takes the text of its delay slot. A long epilogue is shared.
    private static void AddEpilogues(MachineProcedure code, List<string> epilogue)
    {
        var returns = code.Blocks.FindAll(block => block.Exit == ExitKind.Return);
        if (returns.Count > 1 && epilogue.Count > 3)
        {
            var shared = new MachineBlock { Exit = ExitKind.Return, Instructions = [Pinned("")] };
            code.Blocks.Insert(code.Blocks.IndexOf(returns[^1]) + 1, shared);
            returns.ForEach(block => (block.Exit, block.Successors) = (ExitKind.Jump, [shared]));
            returns = [shared];
        }

        foreach (var block in returns.Where(_ => epilogue.Count > 0))
        {
            var position = block.Instructions[^1].Position;
            block.Instructions.RemoveAt(block.Instructions.Count - 1);
            block.Instructions.AddRange(epilogue.Select(line => Pinned(line) with { Position = position }));
        }
    }
}
