using Mpex.Compilers.Ir;
using Mpex.Compilers.Pascal.Model;
using Mpex.Compilers.Pascal.Semantics;
using Mpex.Compilers.Pascal.Tree;

namespace Mpex.Compilers.Pascal.Lowering;

/// <summary>Assignment compatibility, with its conversions and its checks at run time.</summary>
internal static class Assignments
{
    public static void Assign(this Body body, Place target, Operand value, Expression where)
    {
        var (b, type) = (body.Builder, target.Type);
        if (type.ContainsFile)
        {
            throw where.Error("a file cannot be assigned");
        }

        if (type.IsScalar)
        {
            body.Store(target, body.Convert(value, type, where));
        }
        else if (type == value.Type && type is not StringType)
        {
            b.Copy(target.Address, body.ValueOf(value), body.SizeOf(type), type.Alignment);
        }
        else if (type is SetType set && value.Type is SetType other && TypeRules.AreCompatible(set, other))
        {
            body.AssignSet(target, value);
        }
        else if (type.HoldsText() && value.Type.HoldsText())
        {
            body.AssignText(target, value, where);
        }
        else
        {
            throw where.Mismatch(type, value.Type);
        }
    }

    /// <summary>
    /// What is passed or stored for the operand as a value of the type: a scalar, or a structure's address.
    /// </summary>
    public static Value Convert(this Body body, Operand value, PascalType type, Expression where)
    {
        var b = body.Builder;
        switch (type)
        {
            case LongIntType when value.Type.IsWhole():
                return body.Widen(value);
            case OrdinalType ordinal when value is Constant { Type: LongIntType } large && ordinal.IsInteger():
                return b.Int((int)ConstantEvaluator.InRange(large.Ordinal, ordinal, where));
            case OrdinalType when value.Type is LongIntType && type.IsInteger():
                return body.Convert(body.Narrow(value), type, where);
            case OrdinalType ordinal when value.Type.Is(ordinal):
                if (value is Constant constant && body.Settings.ChecksRanges)
                {
                    return b.Int((int)ConstantEvaluator.InRange(constant.Ordinal, ordinal, where));
                }

                var result = body.ValueOf(value);
                if (!value.Type.LiesWithin(ordinal))
                {
                    body.CheckRange(result, b.Int((int)ordinal.Low), b.Int((int)ordinal.High), "VALUE");
                }

                return result;
            case RealType when value is Constant { Type: RealType } real:
                return b.Real(type.Storage, real.Real);
            case RealType when value.Type.IsNumeric():
                return b.Convert(body.ValueOf(value), type.Storage);
            case PointerType pointer when value.Type is PointerType other && TypeRules.AreCompatible(pointer, other):
            case { IsScalar: false } when value.Type == type:
                return body.ValueOf(value);
            case { IsScalar: false }:
                var temporary = body.Temporary(type);
                body.Assign(temporary, value, where);
                return temporary.Address;
            case var _ when type.IsWhole() && value.Type is RealType:
                throw where.Error($"expected {type}, but this is {value.Type}: use TRUNC, ROUND or DIV");
            case var _ when type.Is(StandardTypes.Char) && value is Constant { Bytes: [> (byte)sbyte.MaxValue, _, ..] }:
                throw where.Error("a char holds one byte, and a character beyond ASCII takes several");
            default:
                throw where.Mismatch(type, value.Type);
        }
    }
}
