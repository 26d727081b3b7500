using System.Reflection;
using System.Reflection.Emit;

namespace Mpex.PaRisc.Translation.Il;

internal enum Kind
{
    Word,
    Long,
    Single,
    Double,
    Pointer,
}

/// <summary>
/// An expression without side effects, which lets the emitters read like the interpreter. It is evaluated where it is
/// used, so one that must outlive a change to its variables goes through <see cref="MethodWriter.Pin"/>.
/// Integers are unsigned unless a method says otherwise, and a comparison is a word that holds 0 or 1.
/// </summary>
internal abstract class Value(Kind kind)
{
    public Kind Kind { get; } = kind;

    public bool IsFloat => Kind is Kind.Single or Kind.Double;

    private bool IsZero => this is Constant { Bits: 0 } && !IsFloat;

    public static implicit operator Value(uint value) => new Constant(Kind.Word, value);

    public static implicit operator Value(int value) => new Constant(Kind.Word, (uint)value);

    public static Value operator +(Value a, Value b) => b.IsZero ? a : a.IsZero ? b : Binary(OpCodes.Add, a, b);

    public static Value operator -(Value a, Value b) => b.IsZero ? a : Binary(OpCodes.Sub, a, b);

    public static Value operator *(Value a, Value b) => Binary(OpCodes.Mul, a, b);

    public static Value operator /(Value a, Value b) => Binary(a.IsFloat ? OpCodes.Div : OpCodes.Div_Un, a, b);

    public static Value operator &(Value a, Value b) => a.IsZero ? a : b.IsZero ? b : Binary(OpCodes.And, a, b);

    public static Value operator |(Value a, Value b) => b.IsZero ? a : a.IsZero ? b : Binary(OpCodes.Or, a, b);

    public static Value operator ^(Value a, Value b) => b.IsZero ? a : a.IsZero ? b : Binary(OpCodes.Xor, a, b);

    public static Value operator <<(Value a, Value count) => Shift(OpCodes.Shl, a, count);

    public static Value operator >>(Value a, Value count) => Shift(OpCodes.Shr_Un, a, count);

    public static Value operator ~(Value a) => new Operator(a.Kind, OpCodes.Not, a);

    public static Value operator -(Value a) => new Operator(a.Kind, OpCodes.Neg, a);

    public static Value operator !(Value truth) => truth.EqualTo(0);

    public static Value Long(long value) => new Constant(Kind.Long, (ulong)value);

    public static Value Real(Kind kind, double value) => new Constant(kind, BitConverter.DoubleToUInt64Bits(value));

    public Value ShiftRightSigned(Value count) => Shift(OpCodes.Shr, this, count);

    public Value EqualTo(Value other) => new Operator(Kind.Word, OpCodes.Ceq, this, other);

    /// <summary>Signed for integers. False if either side is a NaN.</summary>
    public Value LessThan(Value other) => new Operator(Kind.Word, OpCodes.Clt, this, other);

    public Value Below(Value other) => new Operator(Kind.Word, OpCodes.Clt_Un, this, other);

    public Value IsZeroValue() => EqualTo(new Constant(Kind, 0));

    /// <summary>Cuts an integer or extends it with zeros. To and from floating point, integers are signed.</summary>
    public Value To(Kind kind) => kind switch
    {
        _ when kind == Kind => this,
        Kind.Word or Kind.Long when this is Constant constant && !IsFloat => new Constant(kind, (uint)constant.Bits),
        Kind.Word => new Operator(kind, OpCodes.Conv_I4, this),
        Kind.Long => new Operator(kind, IsFloat ? OpCodes.Conv_I8 : OpCodes.Conv_U8, this),
        Kind.Single => new Operator(kind, OpCodes.Conv_R4, this),
        Kind.Double => new Operator(kind, OpCodes.Conv_R8, this),
        _ => new Operator(kind, OpCodes.Conv_U, this),
    };

    public Value SignExtend() => new Operator(Kind.Long, OpCodes.Conv_I8, this);

    /// <summary>What this pointer points to.</summary>
    public Value Load(Kind kind) => new Operator(
        kind,
        kind switch
        {
            Kind.Word => OpCodes.Ldind_U4,
            Kind.Long => OpCodes.Ldind_I8,
            Kind.Double => OpCodes.Ldind_R8,
            _ => OpCodes.Ldind_I,
        },
        this);

    public abstract void Emit(IlStream il);

    private static Operator Binary(OpCode code, Value a, Value b) => new(a.Kind, code, a, b);

    private static Value Shift(OpCode code, Value a, Value count) =>
        count.IsZero || a.IsZero ? a : Binary(code, a, count);
}

internal sealed class Constant(Kind kind, ulong bits) : Value(kind)
{
    public ulong Bits { get; } = bits;

    public override void Emit(IlStream il)
    {
        switch (Kind)
        {
            case Kind.Word:
                il.Emit(OpCodes.Ldc_I4, (int)Bits);
                break;
            case Kind.Single:
                il.Emit(OpCodes.Ldc_R4, (float)BitConverter.UInt64BitsToDouble(Bits));
                break;
            case Kind.Double:
                il.Emit(OpCodes.Ldc_R8, BitConverter.UInt64BitsToDouble(Bits));
                break;
            default:
                il.Emit(OpCodes.Ldc_I8, (long)Bits);
                break;
        }
    }
}

internal sealed class Variable(Kind kind, LocalBuilder? local) : Value(kind)
{
    /// <summary>Null during a dry run.</summary>
    public LocalBuilder? Local { get; } = local;

    public override void Emit(IlStream il) => il.Emit(OpCodes.Ldloc, Local!);
}

internal sealed class Operator(Kind kind, OpCode code, Value? left = null, Value? right = null) : Value(kind)
{
    public override void Emit(IlStream il)
    {
        left?.Emit(il);
        right?.Emit(il);
        il.Emit(code);
    }
}

internal sealed class Call(Kind kind, MethodInfo method, params Value[] arguments) : Value(kind)
{
    public override void Emit(IlStream il)
    {
        foreach (Value argument in arguments)
        {
            argument.Emit(il);
        }

        il.Emit(OpCodes.Call, method);
    }
}
