// The calling convention.
//
// Argument words 0 to 3 travel in r26 down to r23, and the rest below the frame marker. 64 bits start at an even word,
// with the high half in the odd one. A real goes in fr4 to fr7 instead, except through a plabel or to a variable
// list. Calls and entries state their choice, and the linker inserts a stub where the two differ.

using Mpex.Compilers.Backend.Emission;
using Mpex.Compilers.Backend.Machine;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Backend.Selection;

internal sealed partial class InstructionSelector
{
    private const int FrameMarkerSize = 32;

    private static int GeneralArgument(int word, IrType type) =>
        Registers.Argument0 - word - (type.Size() == 8 ? 1 : 0);

    private static int FloatArgument(int word, IrType type) =>
        Registers.FloatResult + word + (type.Size() == 8 ? 1 : 0);

    private static int CallAreaSize(Value value)
    {
        int words = 0;
        for (int i = 0; value.Detail is CallSite site && i < site.ArgumentCount; i++)
        {
            words = ArgumentWords.Place(words, value[i].Type) + (value[i].Type.Size() / 4);
        }

        return FrameMarkerSize + (4 * Math.Max(ArgumentWords.InRegisters, (words + 1) & ~1));
    }

    private void Receive(ProcedureEntry entry)
    {
        position = entry.Position;
        var incoming = SlotAddress(code.Incoming);
        for (int word = entry.WordCount; entry.IsVariadic && word < ArgumentWords.InRegisters; word++)
        {
            Access(
                Op.Store,
                IrType.I32,
                incoming,
                ArgumentWords.Offset(word, IrType.I32),
                Registers.Argument0 - word,
                false);
        }

        foreach (var value in block.Instructions.Where(
            value => value.Op is Op.Parameter or Op.ResultAddress or Op.StaticLink))
        {
            int word = (int)value.Constant;
            if (value.Op != Op.Parameter)
            {
                Copy(value.Id, value.Op == Op.StaticLink ? Registers.StaticLink : Registers.Result0);
            }
            else if (word >= ArgumentWords.InRegisters)
            {
                Load(value.Type, incoming, ArgumentWords.Offset(word, value.Type), value.Id);
            }
            else
            {
                CopyAll(
                    value.Type,
                    value.Id,
                    value.Type.IsFloat() ? FloatArgument(word, value.Type) : GeneralArgument(word, value.Type));
            }
        }
    }

    private void SelectCall(Value call)
    {
        var site = (CallSite)call.Detail!;
        bool usesFloatRegisters = site.Target is not null && !site.IsVariadic;
        ulong reads = PassArguments(call.Operands.AsSpan(0, site.ArgumentCount), usesFloatRegisters);
        int next = site.ArgumentCount;
        reads |= site.HasResultAddress ? Pass(Registers.Result0, call[next++]) : 0;
        reads |= site.HasStaticLink ? Pass(Registers.StaticLink, call[next++]) : 0;
        reads |= site.Target is null ? Pass(Registers.Plabel, call[next]) : 0;

        var types = call.Operands.Take(site.ArgumentCount).Select(argument => argument.Type);
        string locations = ArgumentLocations.OfCall(types, call.Type, usesFloatRegisters);
        Emit(new MachineInstruction("")
        {
            Call = site.Target is { } target
                ? new MachineCall(module.Reference(target), Registers.ReturnPointer, locations)
                : new MachineCall(module.Millicode("$$dyncall"), Registers.MillicodeReturn, Slot: "copy %r31,%r2"),
            Traits = Traits.Pinned,
            AlsoReads = reads,
            AlsoWrites = Registers.CallerSaved,
        });
        if (call.Type != IrType.Void)
        {
            CopyAll(call.Type, call.Id, call.Type.IsFloat() ? Registers.FloatResult : Registers.Result0);
        }
    }

    // The stack comes first, so that the argument registers are tied up only briefly.
    private ulong PassArguments(ReadOnlySpan<Value> arguments, bool usesFloatRegisters)
    {
        var inRegisters = new List<(Value Value, int Word)>();
        int used = 0;
        foreach (var argument in arguments)
        {
            int word = ArgumentWords.Place(used, argument.Type);
            used = word + (argument.Type.Size() / 4);
            if (word < ArgumentWords.InRegisters)
            {
                inRegisters.Add((argument, word));
            }
            else
            {
                Store(argument.Type, SlotAddress(code.Outgoing), ArgumentWords.Offset(word, argument.Type), argument);
            }
        }

        ulong reads = 0;
        foreach (var (value, word) in inRegisters)
        {
            bool staysFloating = value.Type.IsFloat() && usesFloatRegisters;
            reads |= Pass(staysFloating ? FloatArgument(word, value.Type) : GeneralArgument(word, value.Type), value);
        }

        return reads;
    }

    /// <summary>Puts a value in a machine register, or 64 bits in two general ones, and returns their set.</summary>
    private ulong Pass(int register, Value value)
    {
        bool isGeneral = !code.IsFloat(register);
        if (isGeneral && value.Type.IsFloat())
        {
            MoveFromFloat(register, register + 1, Register(value), value.Type);
        }
        else
        {
            MoveAll(register, register + 1, value);
        }

        return (isGeneral && value.Type.Size() == 8 ? 3UL : 1UL) << register;
    }

    private ulong MoveResult(Value result) =>
        Pass(result.Type.IsFloat() ? Registers.FloatResult : Registers.Result0, result);

    private void SelectMillicode(Value value)
    {
        bool isWide = value.Type == IrType.I64;
        string width = isWide ? "2" : "";
        string name = value.Op switch
        {
            Op.Divide => $"$$div{width}I",
            Op.DivideUnsigned => $"$$div{width}U",
            Op.Remainder => $"$$rem{width}I",
            Op.RemainderUnsigned => $"$$rem{width}U",
            Op.MultiplyChecked => "$$muloI",
            _ => "$$divoI",
        };
        ulong reads = PassArguments(value.Operands, usesFloatRegisters: false);
        Emit(new MachineInstruction("")
        {
            Call = new MachineCall(module.Millicode(name), Registers.MillicodeReturn),
            Traits = Traits.Pinned,
            AlsoReads = reads,
            AlsoWrites = isWide ? Registers.ChangedByWideMillicode : Registers.ChangedByMillicode,
        });
        CopyAll(value.Type, value.Id, isWide ? Registers.Result0 : Registers.Result1);
    }

    private void SelectStackOperation(Value value)
    {
        if (value.Op == Op.ArgumentAddress)
        {
            int offset = ArgumentWords.Offset((int)value.Constant, IrType.I32);
            Emit(new MachineInstruction("ldo @m,@d", value.Id) { Slot = code.Incoming, Offset = offset });
        }
        else if (value.Op == Op.Allocate)
        {
            // The new bytes begin where the call area was, and the area moves up behind them.
            int size = code.NewRegister();
            Emit("ldo 63(@a),%r1\ndepi 0,31,6,%r1\ncopy %r1,@d", size, Register(value[0]), traits: Traits.Indivisible);
            Emit(
                new MachineInstruction(
                    "ldo @m,@d",
                    value.Id)
                { Slot = code.Outgoing, Offset = -code.CallAreaSize, Traits = Traits.Pinned });
            Emit("addl @a,%r30,%r30\nstw %r3,-4(%r30)", None, size, traits: Traits.Pinned);
        }
        else if (value.Op == Op.Release)
        {
            var (before, top) = MachineInstruction.Displacement("@a", code.CallAreaSize, isShort: false);
            Emit($"{before}ldo {top},%r30\nstw %r3,-4(%r30)", None, Register(value[0]), traits: Traits.Pinned);
        }
        else
        {
            SelectSave(value);
        }
    }

    // A context holds SP, r3, DP, SR4 and the address to resume at. It needs no more, because saving one counts as
    // changing every register: the procedure then saves them all for its caller, and keeps nothing in them.
    private void SelectSave(Value save)
    {
        const string Text = "stw %r30,0(%r26)\nstw %r3,4(%r26)\nstw %r27,8(%r26)\nmfsp %sr4,%r1\nstw %r1,12(%r26)\n"
            + "bl .+8,%r1\nldo 8(%r1),%r1\nstw %r1,16(%r26)\nldi 0,%r28";
        ulong reads = Pass(Registers.Argument0, save[0]);
        Emit(new MachineInstruction(Text)
        {
            Traits = Traits.Pinned | Traits.Indivisible,
            AlsoReads = reads,
            AlsoWrites = Registers.CallerSaved | Registers.CalleeSaved,
        });
        Copy(save.Id, Registers.Result0);
    }

    private void SelectResume(Value resume)
    {
        const string Text = "ldw 4(%r26),%r3\nldw 8(%r26),%r27\nldw 12(%r26),%r31\nldw 16(%r26),%r1\n"
            + "mtsp %r31,%sr4\nbe 0(%sr4,%r1)\nldw 0(%r26),%r30";
        ulong reads = Pass(Registers.Argument0, resume[0]) | Pass(Registers.Result0, resume[1]);
        Emit(new MachineInstruction(Text) { Traits = Traits.Pinned | Traits.Indivisible, AlsoReads = reads });
    }
}
