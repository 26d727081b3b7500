using Mpex.Compilers.Backend.Machine;
using Mpex.Compilers.Common;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Backend.Allocation;

/// <summary>
/// Puts machine registers in place of virtual ones. A value that got none passes through a reserved register, from
/// and to a slot of its own; a constant is made anew.
/// </summary>
internal sealed class SpillRewriter(MachineProcedure code, LiveRange?[] ranges)
{
    private readonly Dictionary<LiveRange, Slot> slots = [];
    private List<MachineInstruction> output = [];
    private SourcePosition position;

    public static void Run(MachineProcedure code, LiveRange?[] ranges) =>
        code.Blocks.ForEach(new SpillRewriter(code, ranges).Rewrite);

    private void Rewrite(MachineBlock block)
    {
        output = new List<MachineInstruction>(block.Instructions.Count);
        foreach (var instruction in block.Instructions)
        {
            position = instruction.Position;
            if (instruction.Has(Traits.Copy))
            {
                RewriteCopy(instruction);
            }
            else if (Spilled(instruction.Target) is null || !code.Recipes.ContainsKey(instruction.Target))
            {
                Rewrite(instruction);
            }
        }

        block.Instructions = output;
    }

    private void Rewrite(MachineInstruction instruction)
    {
        var spilledTarget = Spilled(instruction.Target);
        instruction.A = Read(instruction.A, isSecond: false);
        instruction.B = Read(instruction.B, isSecond: true);
        instruction.Target = spilledTarget is null
            ? Assigned(instruction.Target)
            : Registers.SpillRegister(code.IsFloat(instruction.Target), isSecond: false);
        output.Add(instruction);
        if (spilledTarget is not null)
        {
            Store(spilledTarget, instruction.Target);
        }
    }

    private void RewriteCopy(MachineInstruction copy)
    {
        var (target, source) = (Spilled(copy.Target), Spilled(copy.A));
        if (target is not null)
        {
            if (target != source)
            {
                Store(target, Read(copy.A, isSecond: false));
            }
        }
        else if (source is not null)
        {
            Load(source, Assigned(copy.Target));
        }
        else if (Assigned(copy.Target) != Assigned(copy.A))
        {
            Rewrite(copy);
        }
    }

    private int Read(int register, bool isSecond)
    {
        if (Spilled(register) is not { } range)
        {
            return Assigned(register);
        }

        int reserved = Registers.SpillRegister(code.IsFloat(register), isSecond);
        Load(range, reserved);
        return reserved;
    }

    private void Load(LiveRange range, int target)
    {
        if (code.Recipes.TryGetValue(range.Register, out var recipe))
        {
            output.Add(recipe with { Target = target, Position = position });
            return;
        }

        var load = new MachineInstruction(code.IsFloat(target) ? "fldds @m,@d" : "ldw @m,@d", target);
        output.Add(InSlot(load, range, Traits.Loads));
    }

    private void Store(LiveRange range, int source)
    {
        var store = new MachineInstruction(code.IsFloat(source) ? "fstds @a,@m" : "stw @a,@m", A: source);
        output.Add(InSlot(store, range, Traits.Stores));
    }

    private MachineInstruction InSlot(MachineInstruction access, LiveRange range, Traits traits)
    {
        bool isFloat = code.IsFloat(range.Register);
        if (!slots.TryGetValue(range, out var slot))
        {
            slots[range] = slot = isFloat ? new Slot(8, 8) : new Slot(4, 4);
        }

        return access with
        {
            Slot = slot,
            Position = position,
            Traits = isFloat ? traits | Traits.ShortDisplacement : traits,
        };
    }

    private LiveRange? Spilled(int register) =>
        Registers.IsVirtual(register) && ranges[register]!.Group is { Assigned: Registers.None } group ? group : null;

    private int Assigned(int register) => Registers.IsVirtual(register) ? ranges[register]!.Group.Assigned : register;
}
