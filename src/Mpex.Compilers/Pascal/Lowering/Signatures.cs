using Mpex.Compilers.Ir;
using Mpex.Compilers.Pascal.Model;
using Mpex.Compilers.Pascal.Tree;
using Mpex.Som;

namespace Mpex.Compilers.Pascal.Lowering;

/// <summary>The type descriptors of routines and variables, which the link editor compares under PARMCHECK.</summary>
internal static class Signatures
{
    /// <summary>Hidden parameters are left out.</summary>
    public static TypeCheck Of(Routine routine, int level)
    {
        var result = routine.Signature.Result is { } type
            ? Describe(type, PassingMode.FunctionResult)
            : Descriptor.NoResult;
        var parameters = routine.Signature.Parameters.Select(parameter => parameter switch
        {
            { Type: RoutineType } => new Descriptor(PassingMode.Procedure, TypeStructure.Any, BaseType.Any),
            { Passing: Passing.AnyVar } =>
                new Descriptor(PassingMode.Reference, TypeStructure.Any, BaseType.Any),
            { Passing: Passing.Value } when routine.Language is null or "c" =>
                Describe(parameter.Type, PassingMode.Value),
            _ => Describe(parameter.Type, PassingMode.Reference),
        });
        return new TypeCheck(level, result, [.. parameters]);
    }

    public static TypeCheck Of(Variable global) => new(1, Describe(global.Type, PassingMode.GlobalVariable), []);

    private static Descriptor Describe(PascalType type, PassingMode mode)
    {
        var element = type;
        while (element is ArrayType array)
        {
            element = array.Element;
        }

        var shape = type switch
        {
            ArrayType => TypeStructure.Array,
            StringType => TypeStructure.CountedString,
            PointerType => TypeStructure.ShortPointer,
            { IsScalar: true } => TypeStructure.Simple,
            _ => TypeStructure.Record,
        };
        var code = element is PointerType ? BaseType.Any : element.Storage switch
        {
            IrType.U8 => BaseType.Unsigned8,
            IrType.I16 => BaseType.Signed16,
            IrType.U16 => BaseType.Unsigned16,
            IrType.I32 => BaseType.Signed32,
            IrType.I64 => BaseType.Signed64,
            IrType.F32 => BaseType.Real32,
            IrType.F64 => BaseType.Real64,
            _ => element is RecordType record ? record.LayoutCode : BaseType.Aggregate,
        };

        // Alignment matters only where both sides reach the same storage.
        bool isShared = mode is PassingMode.Reference or PassingMode.GlobalVariable;
        return new Descriptor(mode, shape, code, isShared ? type.Alignment : 1);
    }
}
