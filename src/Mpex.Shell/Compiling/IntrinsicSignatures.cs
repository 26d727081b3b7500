using Mpex.Compilers.Common;
using Mpex.Kernel.Intrinsics;

namespace Mpex.Shell.Compiling;

/// <summary>
/// Gives the compilers the kernel's declarations of the intrinsics, as SYSINTR.PUB.SYS does on the machine.
/// </summary>
internal static class IntrinsicSignatures
{
    public static IntrinsicSignature? Find(string name)
    {
        if (IntrinsicCatalog.Find(name) is not { } intrinsic)
        {
            return null;
        }

        var parameters = intrinsic.Parameters.Select(each =>
            new Compilers.Common.IntrinsicParameter(
                each.Name,
                TypeOf(each.Type),
                PassingOf(each.Passing),
                each.IsOptional,
                each.Default));
        return new IntrinsicSignature(intrinsic.Name, TypeOf(intrinsic.Result), [.. parameters])
        {
            ExtensibleCount = intrinsic.ExtensibleCount,
            MaxItemPairs = intrinsic.MaxItemPairs,
        };
    }

    private static IntrinsicPassing PassingOf(ParameterPassing passing) => passing switch
    {
        ParameterPassing.Value => IntrinsicPassing.Value,
        ParameterPassing.Reference => IntrinsicPassing.Reference,
        _ => IntrinsicPassing.LongReference,
    };

    private static IntrinsicType TypeOf(Type type) => Type.GetTypeCode(type) switch
    {
        TypeCode.Int16 => IntrinsicType.Int16,
        TypeCode.UInt16 => IntrinsicType.UInt16,
        TypeCode.Int32 => IntrinsicType.Int32,
        TypeCode.UInt32 => IntrinsicType.UInt32,
        TypeCode.Int64 => IntrinsicType.Int64,
        TypeCode.Single => IntrinsicType.Real32,
        TypeCode.Double => IntrinsicType.Real64,
        _ when type == typeof(void) => IntrinsicType.Void,
        _ => type == typeof(byte[]) ? IntrinsicType.Bytes : IntrinsicType.Any,
    };
}
