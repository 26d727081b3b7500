using Mpex.Compilers.Backend.Machine;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Backend.Selection;

/// <summary>Instructions that work on the stack itself: variable lists, alloca and non-local gotos.</summary>
internal sealed class StackSelector(Emitter output, CallSelector calls)
{
    public void Select(Value value)
    {
        switch (value.Op)
        {
            case Op.ArgumentAddress:
                int offset = ArgumentWords.Offset((int)value.Constant, IrType.I32);
                output.Emit(AddressIn(output.Code.Incoming, offset, value));
                break;
            case Op.Allocate:
                SelectAllocate(value);
                break;
            default:
                SelectSave(value);
                break;
        }
    }

    private static MachineInstruction AddressIn(Slot slot, int offset, Value result) =>
        new("ldo @m,@d", result.Id) { Slot = slot, Offset = offset };

    // The new bytes begin where the call area was, and the area moves up behind them.
    private void SelectAllocate(Value value)
    {
        const string RoundUpTo64 = "ldo 63(@a),%r1\ndepi 0,31,6,%r1\ncopy %r1,@d";
        int size = output.Code.NewRegister();
        output.Emit(RoundUpTo64, size, output.Register(value[0]), traits: Traits.Indivisible);
        output.Emit(AddressIn(output.Code.Outgoing, -output.Code.CallAreaSize, value) with { Traits = Traits.Pinned });

        // The new frame marker needs the caller's stack pointer, for unwinding.
        output.Emit("addl @a,%r30,%r30\nstw %r3,-4(%r30)", Registers.None, size, traits: Traits.Pinned);
    }

    // A context holds SP, r3, DP, SR4 and the address to resume at. It needs no more, because saving one counts as
    // changing every register: the procedure then saves them all for its caller, and keeps nothing in them.
    private void SelectSave(Value save)
    {
        const string Text = "stw %r30,0(%r26)\nstw %r3,4(%r26)\nstw %r27,8(%r26)\nmfsp %sr4,%r1\nstw %r1,12(%r26)\n"
            + "bl .+8,%r1\nldo 8(%r1),%r1\nstw %r1,16(%r26)\nldi 0,%r28";
        ulong reads = calls.Pass(Registers.Argument0, save[0]);
        output.Emit(new MachineInstruction(Text)
        {
            Traits = Traits.Pinned | Traits.Indivisible,
            AlsoReads = reads,
            AlsoWrites = Registers.CallerSaved | Registers.CalleeSaved,
        });
        output.Copy(save.Id, Registers.Result0);
    }

    public void SelectResume(Value resume)
    {
        const string Text = "ldw 4(%r26),%r3\nldw 8(%r26),%r27\nldw 12(%r26),%r31\nldw 16(%r26),%r1\n"
            + "mtsp %r31,%sr4\nbe 0(%sr4,%r1)\nldw 0(%r26),%r30";
        ulong reads = calls.Pass(Registers.Argument0, resume[0]) | calls.Pass(Registers.Result0, resume[1]);
        output.Emit(new MachineInstruction(Text) { Traits = Traits.Pinned | Traits.Indivisible, AlsoReads = reads });
    }
}
