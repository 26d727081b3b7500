using Mpex.Compilers.Common;
using Mpex.Compilers.Ir;
using Mpex.Compilers.Pascal.Model;
using Mpex.Compilers.Pascal.Tree;

namespace Mpex.Compilers.Pascal.Lowering;

/// <summary>Calls of intrinsics. Their own declarations decide how each argument travels.</summary>
internal static class Intrinsics
{
    public static Computed? CallIntrinsic(this Body body, IntrinsicName intrinsic, Call call)
    {
        var (signature, given) = (intrinsic.Signature, call.Arguments.ConvertAll(Calls.Plain));
        if (IntrinsicCalls.Problem(signature, given.ConvertAll(argument => argument is not null)) is { } problem)
        {
            throw call.Error(problem);
        }

        var arguments = given.Select(
            (argument, i) => argument is null ? null : body.PassToIntrinsic(signature.ParameterAt(i)!, argument));
        var value = body.Builder.CallIntrinsic(signature, [.. arguments]);
        if (signature.Result == IntrinsicType.Void)
        {
            return null;
        }

        var type = intrinsic.Result ?? TypeOf(signature.Result);
        return type.IsScalar && type is RealType == value.Type.IsFloat()
            ? new Computed(type, body.Builder.Convert(value, type.Storage))
            : throw call.Error($"the intrinsic {signature.Name} does not return {type}");
    }

    private static PascalType TypeOf(IntrinsicType type) => type switch
    {
        IntrinsicType.Int16 => StandardTypes.ShortInt,
        IntrinsicType.UInt16 => StandardTypes.Bit16,
        IntrinsicType.Int64 => StandardTypes.LongInt,
        IntrinsicType.Real32 => StandardTypes.Real,
        IntrinsicType.Real64 => StandardTypes.LongReal,
        _ => StandardTypes.Integer,
    };

    private static Value PassToIntrinsic(this Body body, IntrinsicParameter formal, Expression actual)
    {
        var operand = body.Evaluate(actual);
        var type = TypeOf(formal.Type);
        bool isNumber = operand.Type.IsScalar && (type is RealType || operand.Type is not RealType);
        if (formal.Passing == IntrinsicPassing.Value)
        {
            return isNumber
                ? body.ValueOf(formal.Type == IntrinsicType.Int64 ? operand : body.Narrow(operand))
                : throw actual.Mismatch($"{type} for '{formal.Name}'", operand.Type);
        }

        operand = (operand as Place)?.Whole(actual) ?? operand;
        if (formal.Type is IntrinsicType.Bytes or IntrinsicType.Any)
        {
            return operand.Type is StringType ? body.CharactersOf(operand).Address : body.InMemory(operand).Address;
        }

        if (operand is not Place && isNumber)
        {
            return body.InMemory(new Computed(type, body.Builder.Convert(body.ValueOf(operand), type.Storage))).Address;
        }

        // The intrinsic would read or write only a part of a scalar of another size.
        int size = formal.Type.ToIr().Size();
        bool fits = operand.Type.IsScalar
            ? operand.Type.Size == size && operand.Type is RealType == type is RealType
            : operand.Type.Size >= size;
        return fits
            ? body.InMemory(operand).Address
            : throw actual.Mismatch($"a {size}-byte variable ({type}) for '{formal.Name}'", operand.Type);
    }
}
