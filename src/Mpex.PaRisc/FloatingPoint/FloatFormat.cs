namespace Mpex.PaRisc.FloatingPoint;

/// <summary>
/// Single or double precision. PA-RISC's NaNs signal when the first fraction bit is set, unlike the host's.
/// </summary>
internal readonly record struct FloatFormat(bool IsDouble)
{
    public int FractionBits => IsDouble ? 52 : 23;

    public int Bias => IsDouble ? 1023 : 127;

    public ulong Sign => IsDouble ? 1UL << 63 : 1UL << 31;

    public ulong Infinity => (ulong)((2 * Bias) + 1) << FractionBits;

    public ulong Fraction => (1UL << FractionBits) - 1;

    public ulong SignalingBit => 1UL << (FractionBits - 1);

    public ulong DefaultNaN => Infinity | (SignalingBit >> 1);

    /// <summary>
    /// The exponent field from which a result cannot have underflowed, nor can a double product's error.
    /// </summary>
    public int LeastOrdinaryExponent => IsDouble ? 110 : 2;

    public ulong Magnitude(ulong bits) => bits & (Sign - 1);

    public bool IsNegative(ulong bits) => (bits & Sign) != 0;

    public bool IsZero(ulong bits) => Magnitude(bits) == 0;

    public bool IsInfinite(ulong bits) => Magnitude(bits) == Infinity;

    public bool IsNaN(ulong bits) => Magnitude(bits) > Infinity;

    public bool IsSignaling(ulong bits) => IsNaN(bits) && (bits & SignalingBit) != 0;

    public ulong Signed(bool negative, ulong magnitude) => negative ? magnitude | Sign : magnitude;

    /// <summary>The value as a host double, which is exact. For anything but a NaN.</summary>
    public double Value(ulong bits) =>
        IsDouble ? BitConverter.UInt64BitsToDouble(bits) : BitConverter.UInt32BitsToSingle((uint)bits);

    /// <summary>
    /// A finite value that is not zero, as significand * 2^exponent with bit 62 of the significand leading.
    /// </summary>
    public (ulong Significand, int Exponent) Unpack(ulong bits)
    {
        int field = (int)(Magnitude(bits) >> FractionBits);
        ulong significand = (bits & Fraction) | (field == 0 ? 0 : 1UL << FractionBits);
        int shift = (int)ulong.LeadingZeroCount(significand) - 1;
        return (significand << shift, Math.Max(field, 1) - Bias - FractionBits - shift);
    }
}
