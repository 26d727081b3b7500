using System.Runtime.CompilerServices;

namespace Mpex.PaRisc.Interpretation;

/// <summary>The conditions that nullify, branch and trap (PA-RISC 1.1 Architecture, tables 5-1 to 5-7).</summary>
internal static class Condition
{
    public const int Never = 0;
    public const int Equal = 1;
    public const int Less = 2;
    public const int LessOrEqual = 3;

    /// <summary>No carry: NUV after an add, and &lt;&lt; after a subtract.</summary>
    public const int Below = 4;
    public const int BelowOrEqual = 5;
    public const int Overflow = 6;
    public const int Odd = 7;
    public const int Negated = 8;

    /// <summary>
    /// Works out all eight conditions and picks one, which is quicker than a switch that mispredicts.
    /// </summary>
    /// <param name="condition">The c field, plus <see cref="Negated"/>.</param>
    /// <param name="result">The 32-bit result.</param>
    /// <param name="less">Its sign as if it had not overflowed, 0 or 1.</param>
    /// <param name="below">1 if the <see cref="Below"/> condition holds.</param>
    /// <param name="overflow">1 on signed overflow.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Holds(int condition, uint result, uint less, uint below, uint overflow)
    {
        uint zero = result == 0 ? 1u : 0;
        uint all = (zero * 0b10_1010) | (less * 0b1100) | (below * 0b11_0000) | (overflow << 6) | (result << 7);
        return (((all >> (condition & 7)) ^ (uint)(condition >> 3)) & 1) != 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool HoldsForLogical(int condition, uint result) => Holds(condition, result, result >> 31, 0, 0);

    public static bool HoldsForUnits(int condition, uint result, ulong carries)
    {
        const int someByteZero = 2, someHalfZero = 3, someDigitCarry = 4, someByteCarry = 6, someHalfCarry = 7;
        ulong found = (condition & 7) switch
        {
            someByteZero => (result - 0x01010101) & ~result & 0x80808080,
            someHalfZero => (result - 0x00010001) & ~result & 0x80008000,
            someDigitCarry => carries & 0x1_1111_1110,
            someByteCarry => carries & 0x1_0101_0100,
            someHalfCarry => carries & 0x1_0001_0000,
            _ => 0,
        };
        return (found != 0) != (condition >= Negated);
    }
}
