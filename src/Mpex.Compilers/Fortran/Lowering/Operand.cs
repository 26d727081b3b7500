using Mpex.Compilers.Fortran.Model;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Fortran.Lowering;

/// <summary>A value at run time: a scalar, the halves of a complex number, or a string's address and length.</summary>
internal readonly record struct Operand(Value First, Value Second)
{
    public static implicit operator Operand(Value scalar) => new(scalar, scalar);
}

/// <summary>Where a value lies, and how to fetch and change it. Only a string has a length.</summary>
internal sealed record Place(Value Address, FortranType Type, Value? Length = null)
{
    /// <summary>Set for an eight-byte number that EQUIVALENCE has put between doublewords.</summary>
    public bool IsMisaligned { get; init; }

    /// <summary>A place for a value that has none, or that must not change.</summary>
    public static Place Temporary(ProcedureBuilder builder, FortranType type)
    {
        var slot = type.IsCharacter || type.IsComplex
            ? builder.NewSlot(Math.Max(type.Size, 1), 8)
            : builder.NewVariable(type.Ir);
        return new Place(builder.AddressOf(slot), type, type.IsCharacter ? builder.Int(type.Size) : null);
    }

    public Operand Load(ProcedureBuilder builder) => Type switch
    {
        { IsCharacter: true } => new Operand(Address, Length!),
        { IsComplex: true } => new Operand(LoadPart(builder, 0), LoadPart(builder, Type.Part.Size)),
        _ => LoadPart(builder, 0),
    };

    public void Store(ProcedureBuilder builder, Operand value)
    {
        if (!Type.IsCharacter)
        {
            StorePart(builder, 0, value.First);
            if (Type.IsComplex)
            {
                StorePart(builder, Type.Part.Size, value.Second);
            }
        }
        else if (Length is { IsConstant: true, Constant: 1 } && value.Second is { IsConstant: true, Constant: > 0 })
        {
            builder.Store(IrType.U8, Address, builder.Load(IrType.U8, value.First));
        }
        else
        {
            builder.CallLibrary("ASSIGN", IrType.Void, Address, Length!, value.First, value.Second);
        }
    }

    private Value LoadPart(ProcedureBuilder builder, int offset) => IsMisaligned
        ? builder.Reinterpret(builder.Load(IrType.I64, Address, offset), Type.Ir)
        : builder.Load(Type.Ir, Address, offset);

    private void StorePart(ProcedureBuilder builder, int offset, Value part) =>
        builder.Store(
            IsMisaligned ? IrType.I64 : Type.Ir,
            Address,
            IsMisaligned ? builder.Reinterpret(part, IrType.I64) : part,
            offset);
}
