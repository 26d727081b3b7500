/* The mathematical functions whose results are exact, or are rounded by one operation. */
#include "pair.h"
#include <float.h>

#define EXPONENT_OF(r) ((int)((r).bits >> FRACTION_BITS) & 0x7FF)

/* Every double of this magnitude or more is a whole number. */
#define ALL_WHOLE 4503599627370496.0

/* For exponents of normal numbers. */
static double power_of_two(int exponent)
{
    real r;

    r.bits = (uint64_t)(exponent + EXPONENT_BIAS) << FRACTION_BITS;
    return r.value;
}

int __fpclassify(double x, size_t size)
{
    double least = size == sizeof(float) ? FLT_MIN : DBL_MIN;

    if (!IS_FINITE(x))
        return IS_NAN(x) ? FP_NAN : FP_INFINITE;

    return x == 0 ? FP_ZERO : ABS(x) < least ? FP_SUBNORMAL : FP_NORMAL;
}

int __signbit(double x)
{
    real r;

    r.value = x;
    return (int)(r.bits >> 63);
}

double nan(const char *tag)
{
    (void)tag;
    return __builtin_nan("");
}

double copysign(double magnitude, double sign)
{
    real r, s;

    r.value = magnitude;
    s.value = sign;
    r.bits = (r.bits & ~SIGN_BIT) | (s.bits & SIGN_BIT);
    return r.value;
}

double frexp(double x, int *exponent)
{
    real r;

    *exponent = 0;
    if (x == 0 || !IS_FINITE(x))
        return x;

    int boost = ABS(x) < DBL_MIN ? DBL_MANT_DIG : 0;
    r.value = boost ? x * power_of_two(boost) : x;
    *exponent = EXPONENT_OF(r) - (EXPONENT_BIAS - 1) - boost;
    r.bits = (r.bits & (SIGN_BIT | (HIDDEN_BIT - 1))) | (uint64_t)(EXPONENT_BIAS - 1) << FRACTION_BITS;
    return r.value;
}

double ldexp(double x, int exponent)
{
    double result;

    if (exponent > -1000 && exponent < 1000)
    {
        result = x * power_of_two(exponent);
    }
    else
    {
        /* The first step is exact, so a subnormal result is rounded only once. */
        int own;
        double fraction = frexp(x, &own);
        int total = own + MAX(MIN(exponent, 4000), -4000);
        total = MAX(MIN(total, 2000), -2000);
        result = fraction * power_of_two(total / 2) * power_of_two(total - total / 2);
    }

    return (result == 0 || !IS_FINITE(result)) && x != 0 && IS_FINITE(x) ? __range_error(result) : result;
}

double scalbn(double x, int exponent)
{
    return ldexp(x, exponent);
}

double trunc(double x)
{
    real r;

    r.value = x;
    int whole_bits = EXPONENT_OF(r) - EXPONENT_BIAS;
    if (whole_bits < FRACTION_BITS)
        r.bits &= whole_bits < 0 ? SIGN_BIT : ~((HIDDEN_BIT - 1) >> whole_bits);

    return r.value;
}

double floor(double x)
{
    double nearest = rint(x);
    return nearest > x ? nearest - 1 : nearest;
}

double ceil(double x)
{
    return -floor(-x);
}

double round(double x)
{
    double whole = trunc(x);
    return ABS(x) < ALL_WHOLE && ABS(x - whole) >= 0.5 ? whole + (x < 0 ? -1 : 1) : whole;
}

double nearbyint(double x)
{
    return rint(x);
}

long lrint(double x)
{
    return (long)rint(x);
}

long lround(double x)
{
    return (long)round(x);
}

long long llround(double x)
{
    return (long long)round(x);
}

double modf(double x, double *whole)
{
    *whole = trunc(x);
    return copysign(*whole == x ? 0 : x - *whole, x);
}

/* Long division of the significands, as many bits at a time as 64 hold. */
double fmod(double x, double y)
{
    int x_exponent, y_exponent;

    if (IS_NAN(x) || IS_NAN(y))
        return x + y;

    if (y == 0 || !IS_FINITE(x))
        return __domain_error();

    if (ABS(x) < ABS(y))
        return x;

    uint64_t rest = __significand(x, &x_exponent), divisor = __significand(y, &y_exponent);
    for (; !(divisor & 1) && y_exponent < x_exponent; divisor >>= 1)
        y_exponent++;

    rest %= divisor;
    for (int bits = x_exponent - y_exponent; bits > 0; bits -= 64 - DBL_MANT_DIG)
        rest = (rest << MIN(bits, 64 - DBL_MANT_DIG)) % divisor;

    return copysign(ldexp((double)(int64_t)rest, y_exponent), x);
}

double fmin(double x, double y)
{
    return IS_NAN(x) || y < x ? y : x;
}

double fmax(double x, double y)
{
    return IS_NAN(x) || y > x ? y : x;
}

double sqrt(double x)
{
    return x < 0 ? __domain_error() : __square_root(x);
}

double hypot(double x, double y)
{
    double large = fmax(fabs(x), fabs(y)), small = fmin(fabs(x), fabs(y));
    int twos;

    if (!IS_FINITE(x) || !IS_FINITE(y))
        return large == HUGE_VAL ? large : x + y;

    if (small <= large * TINY)
        return large;

    large = frexp(large, &twos);
    small = ldexp(small, -twos);
    return ldexp(__root(__add(__product(large, large), __product(small, small))).high, twos);
}
