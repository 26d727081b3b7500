namespace Mpex.PaRisc.FloatingPoint;

// IEEE arithmetic on bit patterns.
//
// .NET offers neither rounding modes nor exception flags, so results are worked out in integers. An operation finds
// a significand with spare low bits, sets the lowest if anything was lost beyond it, and leaves the rest to Round.
// See PA-RISC 1.1 Architecture, chapter 6, "Operations With NaNs" and "Interruptions and Exceptions".
internal struct SoftFloat(uint status)
{
    private readonly Rounding rounding = FloatStatus.RoundingOf(status);

    public FloatExceptions Raised { get; private set; }

    public ulong Add(FloatFormat format, ulong a, ulong b, bool subtract)
    {
        if (format.IsNaN(a) || format.IsNaN(b))
        {
            return Propagate(format, a, b);
        }

        b ^= subtract ? format.Sign : 0;
        if (format.Magnitude(a) < format.Magnitude(b))
        {
            (a, b) = (b, a);
        }

        if ((a ^ b) == format.Sign)
        {
            return format.IsInfinite(a) ? Invalid(format) : format.Signed(rounding == Rounding.Down, 0);
        }

        if (format.IsInfinite(a) || format.IsZero(b))
        {
            return a;
        }

        var (large, exponent) = format.Unpack(a);
        var (small, smallExponent) = format.Unpack(b);
        small = ShiftRightSticky(small, exponent - smallExponent);
        return Round(format, format.IsNegative(a), format.IsNegative(a ^ b) ? large - small : large + small, exponent);
    }

    public ulong Multiply(FloatFormat format, ulong a, ulong b)
    {
        if (format.IsNaN(a) || format.IsNaN(b))
        {
            return Propagate(format, a, b);
        }

        bool negative = format.IsNegative(a ^ b);
        bool infinite = format.IsInfinite(a) || format.IsInfinite(b);
        bool zero = format.IsZero(a) || format.IsZero(b);
        if (infinite || zero)
        {
            return infinite && zero ? Invalid(format) : format.Signed(negative, infinite ? format.Infinity : 0);
        }

        var (x, xExponent) = format.Unpack(a);
        var (y, yExponent) = format.Unpack(b);
        ulong high = Math.BigMul(x, y, out ulong low);
        return Round(format, negative, high | Sticky(low != 0), xExponent + yExponent + 64);
    }

    public ulong Divide(FloatFormat format, ulong a, ulong b)
    {
        if (format.IsNaN(a) || format.IsNaN(b))
        {
            return Propagate(format, a, b);
        }

        bool negative = format.IsNegative(a ^ b);
        bool infinite = format.IsInfinite(a) || format.IsZero(b);
        bool zero = format.IsZero(a) || format.IsInfinite(b);
        if (infinite || zero)
        {
            Raised |= !zero && !format.IsInfinite(a) ? FloatExceptions.DivideByZero : FloatExceptions.None;
            return infinite && zero ? Invalid(format) : format.Signed(negative, infinite ? format.Infinity : 0);
        }

        // Long division, ten bits at a time. The significands have that much room once their padding is dropped.
        var (x, xExponent) = format.Unpack(a);
        var (y, yExponent) = format.Unpack(b);
        ulong remainder = x >> 10;
        ulong quotient = 0;
        for (int step = 0; step < 6; step++)
        {
            (ulong digit, remainder) = Math.DivRem(remainder << 10, y >> 10);
            quotient = (quotient << 10) + digit;
        }

        return Round(format, negative, quotient | Sticky(remainder != 0), xExponent - yExponent - 60);
    }

    public ulong SquareRoot(FloatFormat format, ulong a)
    {
        if (format.IsNaN(a))
        {
            return Propagate(format, a, a);
        }

        if (format.IsZero(a) || a == format.Infinity)
        {
            return a;
        }

        if (format.IsNegative(a))
        {
            return Invalid(format);
        }

        // The schoolbook method in base 2: bring down two bits for each bit of the root.
        const int RootBits = 58;
        var (radicand, exponent) = format.Unpack(a);
        radicand <<= exponent & 1;
        ulong root = 0;
        ulong remainder = 0;
        for (int bit = 0; bit < RootBits; bit++, radicand <<= 2)
        {
            remainder = (remainder << 2) | (radicand >> 62);
            ulong trial = (root << 2) | 1;
            root = (root << 1) | Sticky(remainder >= trial);
            remainder -= remainder >= trial ? trial : 0;
        }

        return Round(format, negative: false, root | Sticky(remainder != 0), (exponent >> 1) + 32 - RootBits);
    }

    public ulong RoundToInteger(FloatFormat format, ulong a)
    {
        if (format.IsNaN(a))
        {
            return Propagate(format, a, a);
        }

        double whole = Whole(format.Value(a), rounding);
        Raised |= whole != format.Value(a) ? FloatExceptions.Inexact : FloatExceptions.None;
        return format.IsDouble ? BitConverter.DoubleToUInt64Bits(whole) : BitConverter.SingleToUInt32Bits((float)whole);
    }

    public ulong Convert(FloatFormat from, FloatFormat to, ulong a)
    {
        bool negative = from.IsNegative(a);
        if (from.IsNaN(a))
        {
            ulong fraction = Propagate(from, a, a) << (64 - from.FractionBits) >> (64 - to.FractionBits);
            return to.Signed(negative, fraction == 0 ? to.DefaultNaN : to.Infinity | fraction);
        }

        if (from.IsZero(a) || from.IsInfinite(a))
        {
            return to.Signed(negative, from.IsZero(a) ? 0 : to.Infinity);
        }

        var (significand, exponent) = from.Unpack(a);
        return Round(to, negative, significand, exponent);
    }

    public ulong FromInteger(FloatFormat to, long value) =>
        value == 0 ? 0 : Round(to, value < 0, value < 0 ? 0 - (ulong)value : (ulong)value, 0);

    /// <summary>
    /// What does not fit is invalid, and gives the nearest limit. The machine leaves that case to software.
    /// </summary>
    public ulong ToInteger(FloatFormat from, ulong a, bool wide, bool truncate)
    {
        ulong lowest = wide ? 1UL << 63 : 1UL << 31;
        double limit = lowest;
        double value = from.IsNaN(a) ? limit : from.Value(a);
        double whole = Whole(value, truncate ? Rounding.TowardZero : rounding);
        if (whole >= limit || whole < -limit)
        {
            Raised |= FloatExceptions.Invalid;
            return whole < 0 ? lowest : lowest - 1;
        }

        Raised |= whole != value ? FloatExceptions.Inexact : FloatExceptions.None;
        return (ulong)(long)whole;
    }

    /// <summary>
    /// The five bits of the condition accept greater, less, equal and unordered, and object to unordered.
    /// </summary>
    public bool Compare(FloatFormat format, ulong a, ulong b, int condition)
    {
        if (format.IsNaN(a) || format.IsNaN(b))
        {
            bool invalid = (condition & 1) != 0 || format.IsSignaling(a) || format.IsSignaling(b);
            Raised |= invalid ? FloatExceptions.Invalid : FloatExceptions.None;
            return (condition & 2) != 0;
        }

        double x = format.Value(a);
        double y = format.Value(b);
        return (condition & (x > y ? 16 : x < y ? 8 : 4)) != 0;
    }

    private static ulong Sticky(bool lost) => lost ? 1UL : 0;

    private static ulong ShiftRightSticky(ulong value, int count) =>
        count >= 64 ? Sticky(value != 0) : (value >> count) | Sticky(value >> count << count != value);

    private static double Whole(double value, Rounding mode) => mode switch
    {
        Rounding.Nearest => Math.Round(value),
        Rounding.TowardZero => Math.Truncate(value),
        Rounding.Up => Math.Ceiling(value),
        _ => Math.Floor(value),
    };

    private ulong Invalid(FloatFormat format)
    {
        Raised |= FloatExceptions.Invalid;
        return format.DefaultNaN;
    }

    /// <summary>The result when an operand is a NaN: the first that signals, made quiet, or else the first.</summary>
    private ulong Propagate(FloatFormat format, ulong a, ulong b)
    {
        if (!format.IsSignaling(a) && !format.IsSignaling(b))
        {
            return format.IsNaN(a) ? a : b;
        }

        return Invalid(format) | ((format.IsSignaling(a) ? a : b) & ~format.SignalingBit);
    }

    /// <summary>Packs significand * 2^exponent, which is not zero.</summary>
    private ulong Round(FloatFormat format, bool negative, ulong significand, int exponent)
    {
        int leadingZeros = (int)ulong.LeadingZeroCount(significand);
        significand = leadingZeros == 0 ? ShiftRightSticky(significand, 1) : significand << (leadingZeros - 1);
        int field = exponent + 63 - leadingZeros + format.Bias;
        int spare = 62 - format.FractionBits;
        ulong half = 1UL << (spare - 1);
        ulong lostBits = (2 * half) - 1;
        bool away = rounding == (negative ? Rounding.Down : Rounding.Up);
        ulong increment = rounding == Rounding.Nearest ? half : away ? lostBits : 0;

        // Tininess is judged after rounding, as if exponents had no lower bound.
        bool tiny = field < 0 || (field == 0 && significand + increment < 1UL << 63);
        if (field < 1)
        {
            significand = ShiftRightSticky(significand, 1 - field);
            field = 1;
        }

        ulong lost = significand & lostBits;
        ulong rounded = (significand + increment) >> spare;
        rounded &= lost == half && rounding == Rounding.Nearest ? ~1UL : ~0UL;

        // The leading bit is added into the exponent field, which also takes care of a carry out of the fraction.
        ulong magnitude = ((ulong)(Math.Min(field, (2 * format.Bias) + 1) - 1) << format.FractionBits) + rounded;
        if (magnitude >= format.Infinity)
        {
            Raised |= FloatExceptions.Overflow | FloatExceptions.Inexact;
            return format.Signed(negative, increment == 0 ? format.Infinity - 1 : format.Infinity);
        }

        bool trapsOnTiny = (FloatStatus.EnabledIn(status) & FloatExceptions.Underflow) != 0;
        Raised |= lost != 0 ? FloatExceptions.Inexact : FloatExceptions.None;
        Raised |= tiny && (lost != 0 || trapsOnTiny) ? FloatExceptions.Underflow : FloatExceptions.None;
        return format.Signed(negative, magnitude);
    }
}
