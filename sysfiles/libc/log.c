/* Logarithms, powers and the inverse hyperbolic functions. */
#include "pair.h"

static const pair two_thirds = { 0.6666666666666666, 3.700743415417188e-17 };
static const pair log2_of_e = { 1.4426950408889634, 2.0355273740931033e-17 };
static const pair log10_of_e = { 0.4342944819032518, 1.098319650216765e-17 };

/* ln m = 2s + 2s^3/3 + s^5 (these in s^2), where s = (m - 1) / (m + 1), for m between the roots of 1/2 and 2. */
static const double logarithm_terms[] =
{
    2 / 5.0, 2 / 7.0, 2 / 9.0, 2 / 11.0, 2 / 13.0, 2 / 15.0,
    2 / 17.0, 2 / 19.0, 2 / 21.0, 2 / 23.0, 2 / 25.0, 2 / 27.0,
};

/* Returns m, near 1, for which x is m times 2 to the power *twos. */
static double reduce(double x, int *twos)
{
    double m = frexp(x, twos);

    return m < M_SQRT1_2 ? --*twos, 2 * m : m;
}

/* Good to about 65 bits, which pow needs: it multiplies the error by up to 750. */
static pair logarithm(pair x)
{
    int twos;
    double m = reduce(x.high, &twos);
    pair s = __divide(__pair(m - 1), __sum(m, 1));
    pair square = __multiply(s, s);
    pair factor = __add(two_thirds, __pair(square.high * SERIES(logarithm_terms, square.high)));
    pair series = __multiply(s, __add(__pair(2), __multiply(square, factor)));

    return __add(series, __sum(twos * LN2_HIGH, twos * LN2_LOW + x.low / x.high));
}

/* The logarithm of what is not a positive finite number. */
static double odd_logarithm(double x)
{
    return x == 0 ? __range_error(-HUGE_VAL) : x < 0 ? __domain_error() : x;
}

static int has_logarithm(double x)
{
    return x > 0 && x < HUGE_VAL;
}

/* Quicker than `logarithm`: since 2s = f - s f for f = m - 1, the rounding of s touches only small terms. */
double log(double x)
{
    int twos;

    if (!has_logarithm(x))
        return odd_logarithm(x);

    double f = reduce(x, &twos) - 1, s = f / (2 + f), square = s * s, half_square = f * f / 2;
    double rest = s * (half_square + square * (two_thirds.high + square * SERIES(logarithm_terms, square)));
    pair large = __sum(twos * LN2_HIGH, f);
    return large.high + (large.low + (rest + twos * LN2_LOW - half_square));
}

double log2(double x)
{
    return has_logarithm(x) ? __multiply(logarithm(__pair(x)), log2_of_e).high : odd_logarithm(x);
}

double log10(double x)
{
    return has_logarithm(x) ? __multiply(logarithm(__pair(x)), log10_of_e).high : odd_logarithm(x);
}

double log1p(double x)
{
    return ABS(x) < TINY ? x - x * x / 2 : has_logarithm(1 + x) ? logarithm(__sum(1, x)).high : odd_logarithm(1 + x);
}

/* For x >= 0. */
static double positive_power(double x, double y)
{
    if (x == 1)
        return 1;

    if (x == 0 || x == HUGE_VAL || ABS(y) > 1e20)
    {
        double result = (x > 1) == (y > 0) ? HUGE_VAL : 0;
        return IS_FINITE(y) && (x == 0 ? y < 0 : x < HUGE_VAL) ? __range_error(result) : result;
    }

    /* These two are common, and one operation rounds them correctly. */
    if (y == 0.5 || (y == 2 && x > 1e-150 && x < 1e150))
        return y == 2 ? x * x : __square_root(x);

    return __scaled_exponential(__multiply(logarithm(__pair(x)), __pair(y)), 0);
}

double pow(double x, double y)
{
    if (y == 0 || x == 1)
        return 1;

    if (IS_NAN(x) || IS_NAN(y))
        return x + y;

    if (x > 0)
        return positive_power(x, y);

    int is_integer = y == trunc(y), is_odd = is_integer && y / 2 != trunc(y / 2);
    if (!is_integer && x < 0 && IS_FINITE(x))
        return __domain_error();

    double magnitude = positive_power(fabs(x), y);
    return is_odd ? copysign(magnitude, x) : magnitude;
}

double cbrt(double x)
{
    if (x == 0 || !IS_FINITE(x))
        return x;

    return copysign(__scaled_exponential(__divide(logarithm(__pair(ABS(x))), __pair(3)), 0), x);
}

/* ln (x + the root of (x^2 + addend)), for x > 0. */
static double area(double x, double addend)
{
    if (x > 1 / TINY)
        return __add(logarithm(__pair(x)), __sum(LN2_HIGH, LN2_LOW)).high;

    return logarithm(__add(__pair(x), __root(__add(__product(x, x), __pair(addend))))).high;
}

double asinh(double x)
{
    return !IS_FINITE(x) || ABS(x) < TINY ? x : copysign(area(ABS(x), 1), x);
}

double acosh(double x)
{
    return x < 1 ? __domain_error() : IS_FINITE(x) ? area(x, -1) : x;
}

double atanh(double x)
{
    if (ABS(x) >= 1)
        return ABS(x) > 1 ? __domain_error() : __range_error(x * HUGE_VAL);

    return IS_NAN(x) || ABS(x) < TINY ? x : logarithm(__divide(__sum(1, x), __sum(1, -x))).high / 2;
}
