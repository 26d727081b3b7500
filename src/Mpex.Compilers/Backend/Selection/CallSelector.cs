// The calling convention.
//
// Argument words 0 to 3 travel in r26 down to r23, and the rest below the frame marker. 64 bits start at an even word,
// with the high half in the odd one. A real goes in fr4 to fr7 instead, except through a plabel or to a variable
// list. Calls and entries state their choice, and the linker inserts a stub where the two differ.

using Mpex.Compilers.Backend.Emission;
using Mpex.Compilers.Backend.Machine;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Backend.Selection;

internal sealed class CallSelector(Emitter output, MemorySelector memory, ModuleWriter module)
{
    private static Value SlotAddress(Slot slot) => new(Op.SlotAddress, IrType.I32) { Detail = slot };

    private static int GeneralArgument(int word, IrType type) =>
        Registers.Argument0 - word - (type.Size() == 8 ? 1 : 0);

    private static int FloatArgument(int word, IrType type) =>
        Registers.FloatResult + word + (type.Size() == 8 ? 1 : 0);

    public static int CallAreaSize(Value value)
    {
        int words = 0;
        for (int i = 0; value.Detail is CallSite site && i < site.ArgumentCount; i++)
        {
            words = ArgumentWords.Place(words, value[i].Type) + (value[i].Type.Size() / 4);
        }

        return ArgumentWords.FrameMarkerSize + (4 * Math.Max(ArgumentWords.InRegisters, (words + 1) & ~1));
    }

    public void Receive(ProcedureEntry entry)
    {
        output.Position = entry.Position;
        var incoming = SlotAddress(output.Code.Incoming);
        for (int word = entry.WordCount; entry.IsVariadic && word < ArgumentWords.InRegisters; word++)
        {
            int offset = ArgumentWords.Offset(word, IrType.I32);
            memory.Access(Op.Store, IrType.I32, incoming, offset, Registers.Argument0 - word);
        }

        foreach (var value in output.Block.Instructions.Where(value => value.ArrivesWithCall))
        {
            int word = (int)value.Constant;
            if (value.Op != Op.Parameter)
            {
                output.Copy(value.Id, value.Op == Op.StaticLink ? Registers.StaticLink : Registers.Result0);
            }
            else if (word >= ArgumentWords.InRegisters)
            {
                memory.Load(value.Type, incoming, ArgumentWords.Offset(word, value.Type), value.Id);
            }
            else
            {
                int source = value.Type.IsFloat() ? FloatArgument(word, value.Type) : GeneralArgument(word, value.Type);
                output.CopyAll(value.Type, value.Id, source);
            }
        }
    }

    public void SelectCall(Value call)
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
        output.Emit(new MachineInstruction("")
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
            output.CopyAll(call.Type, call.Id, call.Type.IsFloat() ? Registers.FloatResult : Registers.Result0);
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
                var outgoing = SlotAddress(output.Code.Outgoing);
                memory.Store(argument.Type, outgoing, ArgumentWords.Offset(word, argument.Type), argument);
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
    public ulong Pass(int register, Value value)
    {
        bool isGeneral = !output.Code.IsFloat(register);
        if (isGeneral && value.Type.IsFloat())
        {
            output.MoveFromFloat(register, register + 1, output.Register(value), value.Type);
        }
        else
        {
            output.MoveAll(register, register + 1, value);
        }

        return (isGeneral && value.Type.Size() == 8 ? 3UL : 1UL) << register;
    }

    public ulong MoveResult(Value result) =>
        Pass(result.Type.IsFloat() ? Registers.FloatResult : Registers.Result0, result);

    public void SelectMillicode(Value value)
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
        output.Emit(new MachineInstruction("")
        {
            Call = new MachineCall(module.Millicode(name), Registers.MillicodeReturn),
            Traits = Traits.Pinned,
            AlsoReads = reads,
            AlsoWrites = isWide ? Registers.ChangedByWideMillicode : Registers.ChangedByMillicode,
        });
        output.CopyAll(value.Type, value.Id, isWide ? Registers.Result0 : Registers.Result1);
    }
}
