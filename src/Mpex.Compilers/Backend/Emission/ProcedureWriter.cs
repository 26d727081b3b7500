// Writes one procedure, choosing for each transfer a form that reaches its target.
//
// A compare-and-branch reaches 8 KB, a branch 256 KB, and LDIL with BE the whole space. Distances are measured as if
// every transfer took its longest form, so one pass decides them all. A call need only reach the start of its
// subspace, where the linker puts long branch stubs.
//
// With ",n" a conditional branch nullifies its slot when it goes forward and is taken, or goes backward and is not.
// So a forward branch needs no slot at all, and a backward one can run its target's first instruction there.

using System.Text;
using Mpex.Compilers.Backend.Machine;
using Mpex.Compilers.Common;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Backend.Emission;

internal sealed class ProcedureWriter(ModuleWriter module, ProcedureEntry entry, string? locality)
{
    // In words.
    private const int ConditionalReach = 2040;
    private const int BranchReach = 60_000;
    private const int LongestTransfer = 6;

    private readonly Dictionary<MachineBlock, (string Name, int Word, MachineInstruction? First)> labels = [];
    private readonly HashSet<(SourceText, int)> shownLines = [];
    private int word;
    private int line;

    public void Write(List<Step> steps, Frame frame)
    {
        PlaceLabels(steps);
        module.BeginProcedure(entry, locality);
        module.Line(".PROC");
        module.Line($".CALLINFO {frame.CallInfo}");
        module.Line(".ENTRY");
        MarkLine(entry.Position);
        foreach (var step in steps)
        {
            Write(step);
            word += MostWords(step);
        }

        // A nullified slot is still fetched, so it must lie inside the procedure.
        if (steps[^1] is { Kind: StepKind.Jump })
        {
            module.Line("nop");
        }

        module.Line(".EXIT");
        module.Line(".PROCEND");
    }

    private static int MostWords(Step step) => step.Kind switch
    {
        StepKind.Label => 0,
        StepKind.Plain => step.Instruction.Words,
        StepKind.Table => 2 + (2 * step.Block!.Table.Length),
        _ => LongestTransfer,
    };

    /// <summary>The instruction, if a backward branch to it may run it in its own delay slot.</summary>
    private static MachineInstruction? Borrowable(Step? step) =>
        step is { Kind: StepKind.Plain, Instruction: { Words: 1 } plain } && !plain.Has(Traits.Pinned) ? plain : null;

    private void PlaceLabels(List<Step> steps)
    {
        int at = 0;
        foreach (var (index, step) in steps.Index())
        {
            if (step.Kind == StepKind.Label)
            {
                labels[step.Block!] = (module.NewLabel(), at, Borrowable(steps.ElementAtOrDefault(index + 1)));
            }

            at += MostWords(step);
        }
    }

    private void Write(Step step)
    {
        if (step.Kind == StepKind.Label)
        {
            module.Label(labels[step.Block!].Name);
            return;
        }

        MarkLine(step.Instruction.Position);
        switch (step.Kind)
        {
            case StepKind.Plain:
                Write(step.Instruction);
                break;
            case StepKind.Call:
                WriteCall(step.Instruction.Call!, step.Filler);
                break;
            case StepKind.Jump:
                WriteJump(step.Block!, step.Filler);
                break;
            case StepKind.Branch:
                WriteBranch(step);
                break;
            case StepKind.Table:
                WriteTable(step);
                break;
            default:
                module.Line("bv %r0(%r2)");
                WriteSlot(step.Filler);
                break;
        }
    }

    private void WriteCall(MachineCall call, MachineInstruction? filler)
    {
        bool isNear = word < BranchReach;
        if (!isNear)
        {
            Write(filler);
            module.Line($"ldil L'{call.Name},%r1");
        }

        if (call.Link == Registers.ReturnPointer)
        {
            module.Line($".CALL {call.Locations}".TrimEnd());
        }

        module.Line(isNear ? $"bl {call.Name},{Registers.Name(call.Link)}" : $"ble R'{call.Name}(%sr4,%r1)");
        if (call.Slot is not null || (!isNear && call.Link == Registers.ReturnPointer))
        {
            module.Line(call.Slot ?? "copy %r31,%r2");
        }
        else
        {
            WriteSlot(isNear ? filler : null);
        }
    }

    private void WriteJump(MachineBlock target, MachineInstruction? filler)
    {
        string name = labels[target].Name;
        if (Reaches(target, BranchReach))
        {
            module.Line(filler is null ? $"b,n {name}" : $"b {name}");
            Write(filler);
        }
        else
        {
            Write(filler);
            module.Line($"ldil L'{name},%r1");
            module.Line($"be,n R'{name}(%sr4,%r1)");
        }
    }

    private void WriteBranch(Step step)
    {
        var (target, test) = (step.Block!, step.Taken!);
        var (name, at, first) = labels[target];
        if (test.Mnemonic is not null && Reaches(target, ConditionalReach))
        {
            bool isBackward = at <= word;
            bool borrows = step.Filler is null && isBackward && first is not null;
            bool nullifies = step.Filler is null && (!isBackward || borrows);
            Write(
                $"{test.Mnemonic}{(nullifies ? ",n" : "")} {test.Operands},{name}{(borrows ? "+4" : "")}",
                step.Instruction);
            if (step.Filler is not null || isBackward)
            {
                WriteSlot(step.Filler ?? first);
            }

            return;
        }

        Write(step.Filler);
        if (Reaches(target, BranchReach))
        {
            Write(step.NotTaken!.Nullifier, step.Instruction);
        }
        else
        {
            Write(test.Nullifier, step.Instruction);
            module.Line("b,n .+12");
        }

        WriteJump(target, null);
    }

    // BLR jumps ahead by two words for each unit of its operand.
    private void WriteTable(Step step)
    {
        Write("blr @a,%r0", step.Instruction);
        WriteSlot(step.Filler);
        module.Line(".BEGIN_BRTAB");
        int start = word;
        foreach (var target in step.Block!.Table.Select(index => step.Block.Successors[index]))
        {
            word += 2;
            WriteJump(target, null);
            if (Reaches(target, BranchReach))
            {
                module.Line("nop");
            }
        }

        word = start;
        module.Line(".END_BRTAB");
    }

    private bool Reaches(MachineBlock target, int reach) => Math.Abs(labels[target].Word - word) < reach;

    private void WriteSlot(MachineInstruction? filler) => Write(filler ?? new MachineInstruction("nop"));

    private void Write(MachineInstruction? instruction)
    {
        if (instruction is not null)
        {
            Write(instruction.Text, instruction);
        }
    }

    private void Write(string template, MachineInstruction registers)
    {
        var text = new StringBuilder();
        for (int i = 0; i < template.Length; i++)
        {
            if (template[i] == '@')
            {
                char name = template[++i];
                text.Append(Registers.Name(name == 'd' ? registers.Target : name == 'a' ? registers.A : registers.B));
            }
            else
            {
                text.Append(template[i]);
            }
        }

        module.Line(text.ToString());
    }

    // A line table knows one file, so code from an included file counts as the line before it.
    private void MarkLine(SourcePosition position)
    {
        if (position.Source is not { } source)
        {
            return;
        }

        if (module.Options.InterleaveSource && shownLines.Add((source, position.Line)))
        {
            module.Comment($"{position.Line,5}  {source.Line(position.Line)}");
        }

        if (source == entry.Position.Source && position.Line != line)
        {
            line = position.Line;
            module.Line($".LINE {line}");
        }
    }
}
