using System.Numerics;
using Mpex.Compilers.C.Tree;
using Mpex.Compilers.C.Types;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.C.Lowering;

/// <summary>An object at run time, and how to read and write it: whole, as a bit field, or misaligned.</summary>
/// <param name="Address">A short or long pointer.</param>
/// <param name="Offset">Bytes from that address.</param>
/// <param name="Type">The object's type, with its qualifiers.</param>
/// <param name="Alignment">What the sum is known to be a multiple of; less than the type's in a packed
/// structure.</param>
/// <param name="Bits">Set for a bit field.</param>
internal sealed record Place(Value Address, int Offset, CType Type, int Alignment, BitField? Bits = null)
{
    private int UnitSize => Bits?.UnitSize ?? Type.Size;

    /// <summary>Whether one instruction reaches it. PA-RISC traps on a misaligned access.</summary>
    private bool IsDirect => int.IsPow2(UnitSize) && Alignment >= UnitSize;

    /// <summary>
    /// The type that is moved: the object's own, or an unsigned integer that holds a bit field's unit.
    /// </summary>
    private IrType Unit => Bits is null
        ? Type.ToIr()
        : IntegerType.OfSize((int)BitOperations.RoundUpToPowerOf2((uint)UnitSize), false).ToIr();

    public Value Pointer(ProcedureBuilder builder) => Offset == 0 ? Address : builder.Add(Address, Offset);

    /// <summary>The value of a scalar; the address of anything else.</summary>
    public Value Load(ProcedureBuilder builder)
    {
        if (!Type.IsScalar)
        {
            return Alignment >= Type.Alignment ? ShortPointer(builder) : CopyOut(builder, Type.Size, 0);
        }

        var unit = LoadUnit(builder);
        return Bits is null ? unit : Extract(builder, unit, Bits.BitsAfter, Bits.Width);
    }

    /// <summary>Stores a value, and returns what the object then holds.</summary>
    public Value Store(ProcedureBuilder builder, Value value)
    {
        if (!Type.IsScalar)
        {
            builder.Copy(ShortPointer(builder), value, Type.Size, Math.Min(Alignment, Type.Alignment));
            return Alignment >= Type.Alignment ? ShortPointer(builder) : value;
        }

        if (Bits is null)
        {
            StoreUnit(builder, value);
            return value;
        }

        var kept = builder.Binary(Op.And, LoadUnit(builder), ~(Bits.Mask << Bits.BitsAfter));
        var field = builder.Binary(Op.And, builder.Convert(value, kept.Type), Bits.Mask);
        StoreUnit(builder, builder.Binary(Op.Or, kept, builder.Binary(Op.ShiftLeft, field, Bits.BitsAfter)));
        return Extract(builder, value, 0, Bits.Width);
    }

    private Value ShortPointer(ProcedureBuilder builder) => builder.Convert(Pointer(builder), IrType.I32);

    private Value Extract(ProcedureBuilder builder, Value unit, int bitsAfter, int width)
    {
        int size = 8 * unit.Type.Size();
        var atTop = builder.Binary(Op.ShiftLeft, unit, size - bitsAfter - width);
        var field = builder.Binary(Type.IsUnsigned() ? Op.ShiftRightUnsigned : Op.ShiftRight, atTop, size - width);
        return builder.Convert(field, Type.ToIr().Widened(), Type.IsUnsigned());
    }

    private Value LoadUnit(ProcedureBuilder builder) => IsDirect
        ? builder.Load(Unit, Address, Offset, Type.IsVolatile)
        : builder.Load(Unit, CopyOut(builder, UnitSize, Unit.Size() - UnitSize));

    private void StoreUnit(ProcedureBuilder builder, Value value)
    {
        if (IsDirect)
        {
            builder.Store(Unit, Address, value, Offset, Type.IsVolatile);
            return;
        }

        var aligned = builder.AddressOf(builder.NewSlot(Unit.Size(), Unit.Size()));
        builder.Store(Unit, aligned, value);
        builder.Copy(ShortPointer(builder), builder.Add(aligned, Unit.Size() - UnitSize), UnitSize);
    }

    private Value CopyOut(ProcedureBuilder builder, int size, int padding)
    {
        var aligned = builder.AddressOf(builder.NewSlot(padding + size, 8));
        builder.Copy(builder.Add(aligned, padding), ShortPointer(builder), size);
        return aligned;
    }
}
