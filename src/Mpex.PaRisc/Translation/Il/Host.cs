using System.Buffers.Binary;
using System.Numerics;
using System.Reflection;
using System.Reflection.Emit;

namespace Mpex.PaRisc.Translation.Il;

/// <summary>Library methods that the runtime's compiler turns into single host instructions.</summary>
internal static class Host
{
    private static readonly MethodInfo SwapWord = Of<uint, uint>(BinaryPrimitives.ReverseEndianness);
    private static readonly MethodInfo SwapHalfword = Of<ushort, ushort>(BinaryPrimitives.ReverseEndianness);
    private static readonly MethodInfo SwapLong = Of<ulong, ulong>(BinaryPrimitives.ReverseEndianness);
    private static readonly MethodInfo Rotate = new Func<uint, int, uint>(BitOperations.RotateRight).Method;

    /// <summary>A big-endian number of 2^scale bytes.</summary>
    public static Value LoadBigEndian(Value pointer, int scale) => scale switch
    {
        0 => new Operator(Kind.Word, OpCodes.Ldind_U1, pointer),
        1 => Swap(new Operator(Kind.Word, OpCodes.Ldind_U2, pointer), scale),
        _ => Swap(pointer.Load(scale == 2 ? Kind.Word : Kind.Long), scale),
    };

    /// <summary>Converts the low 2^scale bytes between the guest's byte order and the host's.</summary>
    public static Value Swap(Value value, int scale) => scale switch
    {
        _ when !BitConverter.IsLittleEndian || value is Constant { Bits: 0 } => value,
        0 => value,
        1 => new Call(Kind.Word, SwapHalfword, new Operator(Kind.Word, OpCodes.Conv_U2, value)),
        2 => new Call(Kind.Word, SwapWord, value),
        _ => new Call(Kind.Long, SwapLong, value),
    };

    public static Value RotateRight(Value word, int count) =>
        count == 0 ? word : new Call(Kind.Word, Rotate, word, count);

    public static Value BitsOf(Value real) => real.Kind == Kind.Double
        ? new Call(Kind.Long, Real.DoubleToBits, real)
        : new Call(Kind.Word, Real.SingleToBits, real);

    public static Value FromBits(Value bits) => bits.Kind == Kind.Long
        ? new Call(Kind.Double, Real.BitsToDouble, bits)
        : new Call(Kind.Single, Real.BitsToSingle, bits);

    public static Value Absolute(Value real) =>
        new Call(real.Kind, real.Kind == Kind.Double ? Real.Absolute : Real.AbsoluteSingle, real);

    public static Value SquareRoot(Value real) =>
        new Call(real.Kind, real.Kind == Kind.Double ? Real.SquareRoot : Real.SquareRootSingle, real);

    public static Value Round(Value real) => new Call(Kind.Double, Real.Round, real);

    public static Value FusedMultiplyAdd(Value a, Value b, Value c) => new Call(Kind.Double, Real.Fused, a, b, c);

    private static MethodInfo Of<TArgument, TResult>(Func<TArgument, TResult> function) => function.Method;

    // Apart, because most programs never look these up.
    private static class Real
    {
        public static readonly MethodInfo DoubleToBits = Of<double, long>(BitConverter.DoubleToInt64Bits);
        public static readonly MethodInfo SingleToBits = Of<float, int>(BitConverter.SingleToInt32Bits);
        public static readonly MethodInfo BitsToDouble = Of<long, double>(BitConverter.Int64BitsToDouble);
        public static readonly MethodInfo BitsToSingle = Of<int, float>(BitConverter.Int32BitsToSingle);
        public static readonly MethodInfo Absolute = Of<double, double>(Math.Abs);
        public static readonly MethodInfo AbsoluteSingle = Of<float, float>(Math.Abs);
        public static readonly MethodInfo SquareRoot = Of<double, double>(Math.Sqrt);
        public static readonly MethodInfo SquareRootSingle = Of<float, float>(MathF.Sqrt);
        public static readonly MethodInfo Round = Of<double, double>(Math.Round);
        public static readonly MethodInfo Fused =
            new Func<double, double, double, double>(Math.FusedMultiplyAdd).Method;
    }
}
