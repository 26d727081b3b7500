using Mpex.Compilers.Backend.Machine;

namespace Mpex.Compilers.Backend.Allocation;

/// <summary>
/// The virtual registers that are alive at the end of each block, found by walking back from each use to the
/// definitions.
/// </summary>
internal sealed class LiveOutSets
{
    private readonly List<int>[] sets;
    private readonly List<int>[] predecessors;
    private readonly List<int>?[] writtenIn;
    private readonly List<int>?[] neededBy;
    private readonly WorkBudget budget;
    private readonly Stack<int> pending = [];
    private readonly List<int> reached = [];

    /// <summary>By block: the last register whose walk need not go on through it.</summary>
    private readonly int[] stopsAt;

    public LiveOutSets(MachineProcedure code)
    {
        sets = [.. code.Blocks.Select(_ => new List<int>())];
        predecessors = [.. code.Blocks.Select(_ => new List<int>())];
        writtenIn = new List<int>?[code.RegisterCount];
        neededBy = new List<int>?[code.RegisterCount];
        stopsAt = new int[code.Blocks.Count];
        budget = new WorkBudget(code.Blocks.Sum(block => block.Instructions.Count + block.Successors.Count));
        code.Blocks.ForEach(Survey);
        for (int register = Registers.FirstVirtual; register < code.RegisterCount; register++)
        {
            if (neededBy[register] is { } users && !TryFollow(register, users))
            {
                Unfollowed.Add(register);
            }
        }
    }

    /// <summary>The registers that the budget did not reach. They are in no set, and must live in memory.</summary>
    public List<int> Unfollowed { get; } = [];

    public List<int> this[MachineBlock block] => sets[block.Id];

    private static void AddOnce(List<int> list, int item)
    {
        if (list.Count == 0 || list[^1] != item)
        {
            list.Add(item);
        }
    }

    private void Survey(MachineBlock block)
    {
        block.Successors.ForEach(successor => predecessors[successor.Id].Add(block.Id));
        foreach (var instruction in block.Instructions)
        {
            foreach (int read in (ReadOnlySpan<int>)[instruction.A, instruction.B])
            {
                if (Registers.IsVirtual(read) && writtenIn[read]?[^1] != block.Id)
                {
                    AddOnce(neededBy[read] ??= new(1), block.Id);
                }
            }

            if (Registers.IsVirtual(instruction.Target))
            {
                AddOnce(writtenIn[instruction.Target] ??= new(1), block.Id);
            }
        }
    }

    private bool TryFollow(int register, List<int> users)
    {
        foreach (int block in users.Concat(writtenIn[register] ?? []))
        {
            stopsAt[block] = register;
        }

        budget.BeginVariable();
        reached.Clear();
        pending.Clear();
        users.ForEach(pending.Push);
        while (pending.TryPop(out int block))
        {
            if (!budget.TrySpend(predecessors[block].Count))
            {
                return false;
            }

            foreach (int predecessor in predecessors[block])
            {
                reached.Add(predecessor);
                if (stopsAt[predecessor] != register)
                {
                    stopsAt[predecessor] = register;
                    pending.Push(predecessor);
                }
            }
        }

        reached.ForEach(block => AddOnce(sets[block], register));
        return true;
    }
}
