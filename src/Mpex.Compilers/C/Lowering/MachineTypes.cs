using Mpex.Compilers.C.Types;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.C.Lowering;

/// <summary>C's types as the intermediate form has them. A structure or array is handled by its address.</summary>
internal static class MachineTypes
{
    public static IrType ToIr(this CType type) => type switch
    {
        VoidType => IrType.Void,
        IntegerType { Size: 1 } integer => integer.IsSigned ? IrType.I8 : IrType.U8,
        IntegerType { Size: 2 } integer => integer.IsSigned ? IrType.I16 : IrType.U16,
        IntegerType or PointerType when type.Size == 8 => IrType.I64,
        FloatType => type.Size == 4 ? IrType.F32 : IrType.F64,
        _ => IrType.I32,
    };

    public static PassedType ToPassed(this CType type) =>
        type is RecordType ? PassedType.Structure(type.Size, type.Alignment) : type.ToIr();

    public static bool IsUnsigned(this CType type) => type is PointerType or IntegerType { IsSigned: false };
}
