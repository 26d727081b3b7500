using Mpex.Compilers.Backend.Emission;
using Mpex.Compilers.Backend.Flow;
using Mpex.Compilers.Backend.Machine;
using Mpex.Compilers.Backend.Optimization;
using Mpex.Compilers.Ir;
using static Mpex.Compilers.Backend.Selection.Spelling;

namespace Mpex.Compilers.Backend.Selection;

/// <summary>Instructions for loads, stores and block moves.</summary>
internal sealed class MemorySelector(FlowGraph graph, Emitter output, ModuleWriter module)
{
    public void SelectAccess(Value access)
    {
        if (access.Op == Op.Store)
        {
            Store(access.Memory, access[0], (int)access.Constant, access[1], access.IsVolatile);
        }
        else if (!TrySelectIndexed(access, access[0]))
        {
            Load(access.Memory, access[0], (int)access.Constant, access.Id, access.IsVolatile);
        }
    }

    public void Load(IrType type, Value address, int offset, int target, bool isVolatile = false)
    {
        Access(Op.Load, type == IrType.I64 ? IrType.I32 : type, address, offset, target, isVolatile);
        if (type == IrType.I64)
        {
            Access(Op.Load, IrType.I32, address, offset + 4, target + 1, isVolatile);
        }
    }

    public void Store(IrType type, Value address, int offset, Value value, bool isVolatile = false)
    {
        if (type == IrType.I64)
        {
            Access(Op.Store, IrType.I32, address, offset, output.High(value), isVolatile);
            Access(Op.Store, IrType.I32, address, offset + 4, output.Low(value), isVolatile);
        }
        else
        {
            Access(Op.Store, type, address, offset, output.Register(value), isVolatile);
        }
    }

    public void Access(Op op, IrType type, Value address, int offset, int register, bool isVolatile = false)
    {
        bool isShort = type.IsFloat();
        int baseRegister = Registers.None;
        var (before, operand) = ("", "@m");
        if (address.Type == IrType.I64)
        {
            baseRegister = output.Low(address);
            output.Emit("mtsp @a,%sr1", Registers.None, output.High(address), traits: Traits.Pinned);
            (before, operand) = MachineInstruction.Displacement("@a", offset, isShort, "%sr1,");
        }
        else if (address.Detail is Symbol { Kind: SymbolKind.Data } symbol && !isShort
            && output.CompactLoop is null)
        {
            (before, operand) = module.DataReference(symbol, (int)address.Constant + offset);
        }
        else if (address.Op != Op.SlotAddress)
        {
            if (address.IsAddress && !MachineInstruction.Fits(offset, isShort ? 5 : 14))
            {
                (address, offset) = (graph.AddressAt(address, address.Constant + offset), 0);
            }

            baseRegister = output.Register(address);
            (before, operand) = MachineInstruction.Displacement("@a", offset, isShort);
        }

        string half = isShort ? Half(type) : "";
        string start = before + Mnemonic(op, type);
        var instruction = op == Op.Load
            ? new MachineInstruction($"{start} {operand},@d{half}", register, baseRegister)
            : new MachineInstruction($"{start} @b{half},{operand}", A: baseRegister, B: register);
        output.Emit(instruction with
        {
            Traits = (op == Op.Load ? Traits.Loads : Traits.Stores)
                | (isVolatile || address.Type == IrType.I64 ? Traits.Pinned : Traits.None)
                | (isShort ? Traits.ShortDisplacement : Traits.None),
            Slot = address.Detail as Slot,
            Offset = (int)address.Constant + offset,
        });
    }

    // The base register alone selects the space, so this needs to know which operand of the sum is the pointer.
    private bool TrySelectIndexed(Value load, Value sum)
    {
        if (sum is not { Op: Op.Add, Type: IrType.I32 } || load.Constant != 0 || load.Type == IrType.I64
            || load.IsVolatile)
        {
            return false;
        }

        int scale = int.Log2(load.Memory.Size());
        bool IsScaled(Value value) => scale > 0 && value.ShiftCount(Op.ShiftLeft) == scale;
        var (pointer, index) = IsScaled(sum[1]) ? (sum[0], sum[1]) : (sum[1], sum[0]);
        bool isPointer = pointer.IsAddress
            ? Math.Abs(pointer.Constant) <= Algebra.MaxMovedOffset
            : IsScaled(index) && pointer.Op is Op.Parameter or Op.Load or Op.Call or Op.Phi;
        if (isPointer)
        {
            string stem = (load.Type.IsFloat() ? "fld" : "ld") + SizeLetter(load.Memory.Size());
            string mnemonic = stem + (IsScaled(index) ? "x,s" : "x");
            string half = load.Type.IsFloat() ? Half(load.Type) : "";
            output.Emit(
                $"{mnemonic} @b(@a),@d{half}",
                load.Id,
                output.Register(pointer),
                output.Register(IsScaled(index) ? index[0] : index),
                Traits.Loads);
        }

        return isPointer;
    }

    // A loop on r25 (to), r26 (from, or the filler) and r24 (how many), in words when that is known to be right.
    public void SelectBlockMove(Value move)
    {
        var (source, count) = (move[1], move[2]);
        bool isFill = move.Op == Op.Fill;
        int unit = move.Constant >= 4 && count.IsConstant && count.Constant % 4 == 0 && (!isFill || source.IsConstant)
            ? 4
            : 1;
        if (unit == 4)
        {
            count = graph.Integer(IrType.I32, count.Constant / 4);
            source = isFill ? graph.Integer(IrType.I32, (source.Constant & 0xFF) * 0x01010101) : source;
        }

        output.Move(Registers.Argument0, source);
        output.Move(Registers.Argument0 - 1, move[0]);
        output.Move(Registers.Argument0 - 2, count);
        char size = SizeLetter(unit);
        string skip = count.IsConstant ? "" : $"comib,>=,n 0,%r24,.+{(isFill ? 12 : 16)}\n";
        string loop = isFill
            ? $"addib,> -1,%r24,.\nst{size}s,ma %r26,{unit}(%r25)"
            : $"ld{size}s,ma {unit}(%r26),%r1\naddib,> -1,%r24,.-4\nst{size}s,ma %r1,{unit}(%r25)";
        ulong used = 7UL << (Registers.Argument0 - 2);
        output.Emit(new MachineInstruction(skip + loop)
        {
            Traits = Traits.Pinned | Traits.Indivisible,
            AlsoReads = used,
            AlsoWrites = used,
        });
    }
}
