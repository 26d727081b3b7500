using Mpex.Compilers.C.Tree;
using Mpex.Compilers.C.Types;
using Mpex.Compilers.Common;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.C.Semantics;

/// <summary>Checks a call of an intrinsic against the kernel's declaration of it.</summary>
internal static class IntrinsicArguments
{
    public static IntrinsicCall Check(
        IntrinsicSignature intrinsic,
        List<Expression?> arguments,
        SourcePosition position,
        Diagnostics diagnostics)
    {
        if (IntrinsicCalls.Problem(intrinsic, arguments.ConvertAll(argument => argument is not null)) is { } problem)
        {
            throw new SourceErrorException(position, problem);
        }

        var converted = arguments.Select((argument, i) =>
            argument is null ? null : Convert(argument, intrinsic.ParameterAt(i)!, intrinsic.Name, diagnostics));
        return new IntrinsicCall(intrinsic, [.. converted], TypeOf(intrinsic.Result), position);
    }

    private static Expression? Convert(
        Expression argument,
        IntrinsicParameter parameter,
        string name,
        Diagnostics diagnostics)
    {
        string where = $"parameter '{parameter.Name}' of {name}";
        var type = TypeOf(parameter.Type);
        if (parameter.Passing == IntrinsicPassing.Value)
        {
            return Conversions.Assign(argument, type.IsScalar ? type : CType.Int, where, diagnostics);
        }

        var value = Conversions.Value(argument);
        if (Conversions.IsNullPointer(value))
        {
            return null;
        }

        if (value.Type is not PointerType { Target: var target })
        {
            throw new SourceErrorException(
                value.Position,
                $"{where} is passed by reference: give an address, not '{value.Type}'");
        }

        // On this big-endian machine, an int where a short belongs gets the value in its wrong half.
        if (type is { IsArithmetic: true, Size: > 1 } && target is { IsArithmetic: true, Size: > 1 }
            && target.Size != type.Size)
        {
            diagnostics.Warning(value.Position, $"{where} is the address of '{type}', not of '{target}'");
        }

        return value;
    }

    private static CType TypeOf(IntrinsicType type) => type switch
    {
        IntrinsicType.Int16 => CType.Short,
        IntrinsicType.UInt16 => CType.UnsignedShort,
        IntrinsicType.Int32 => CType.Int,
        IntrinsicType.UInt32 => CType.UnsignedInt,
        IntrinsicType.Int64 => CType.LongLong,
        IntrinsicType.Real32 => CType.Float,
        IntrinsicType.Real64 => CType.Double,
        _ => CType.Void,
    };
}
