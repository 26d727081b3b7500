using Mpex.Compilers.Common;

namespace Mpex.Compilers.Ir;

/// <summary>Calls of system intrinsics, which are the same in every language.</summary>
internal static class IntrinsicCalls
{
    /// <summary>The type of a result or of a parameter by value.</summary>
    public static IrType ToIr(this IntrinsicType type) => type switch
    {
        IntrinsicType.Void => IrType.Void,
        IntrinsicType.Int16 => IrType.I16,
        IntrinsicType.UInt16 => IrType.U16,
        IntrinsicType.Int64 => IrType.I64,
        IntrinsicType.Real32 => IrType.F32,
        IntrinsicType.Real64 => IrType.F64,
        _ => IrType.I32,
    };

    /// <summary>Says what is wrong with a call that gives these arguments and omits the rest, or null.</summary>
    public static string? Problem(IntrinsicSignature intrinsic, IReadOnlyList<bool> given)
    {
        if (given.Count > 0 && intrinsic.ParameterAt(given.Count - 1) is null)
        {
            int most = intrinsic.Parameters.Count + (2 * intrinsic.MaxItemPairs);
            return $"too many arguments: the intrinsic {intrinsic.Name} takes at most {most}";
        }

        var missing = intrinsic.Parameters.Where((p, i) => !p.IsOptional && (i >= given.Count || !given[i]));
        return missing.Select(p => $"the intrinsic {intrinsic.Name} needs its parameter '{p.Name}'").FirstOrDefault();
    }

    /// <summary>
    /// Each argument is a value, an address, or null when omitted. This adds the defaults and the hidden count,
    /// converts values, and makes pointers long or short as the intrinsic wants them.
    /// </summary>
    public static Value CallIntrinsic(
        this ProcedureBuilder builder,
        IntrinsicSignature intrinsic,
        IReadOnlyList<Value?> arguments)
    {
        int count = Math.Max(arguments.Count, intrinsic.ExtensibleCount ?? intrinsic.Parameters.Count);
        var words = new List<Argument>();
        if (intrinsic.ExtensibleCount is not null)
        {
            words.Add(builder.Int(count));
        }

        for (int i = 0; i < count && intrinsic.ParameterAt(i) is { } parameter; i++)
        {
            var given = i < arguments.Count ? arguments[i] : null;
            var type = parameter.Type.ToIr();
            words.Add(parameter.Passing switch
            {
                IntrinsicPassing.Value => builder.Convert(given ?? builder.Constant(type, parameter.Default), type),
                IntrinsicPassing.Reference => builder.Convert(given ?? builder.Int(0), IrType.I32),
                _ => given is null ? builder.Constant(IrType.I64, 0) : builder.LongPointer(given),
            });
        }

        return builder.Call(builder.Module.Code(intrinsic.Name), intrinsic.Result.ToIr(), [.. words]);
    }
}
