/* Exponentials and the hyperbolic functions. */
#include "pair.h"

/* Beyond this, e to the power x overflows or underflows. */
#define LARGEST_ARGUMENT 750

/* (e^r - 1 - r) / r^2, for |r| <= ln 2 / 2 */
static const double exponential_terms[] =
{
    1 / 2.0, 1 / 6.0, 1 / 24.0, 1 / 120.0, 1 / 720.0,
    1 / 5040.0, 1 / 40320.0, 1 / 362880.0, 1 / 3628800.0, 1 / 39916800.0,
    1 / 479001600.0, 1 / 6227020800.0, 1 / 87178291200.0,
};

/* e to the power x is (1 + the result) times 2 to the power *twos. */
static pair reduced_exponential(pair x, int *twos)
{
    int k = *twos = (int)(x.high * M_LOG2E + (x.high < 0 ? -0.5 : 0.5));
    pair r = __sum(x.high - k * LN2_HIGH, x.low - k * LN2_LOW);
    double rest = r.high * r.high * SERIES(exponential_terms, r.high);
    pair result = __sum(r.high, rest);

    result.low += r.low * (1 + result.high);
    return result;
}

double __scaled_exponential(pair x, int twos)
{
    int more;

    if (ABS(x.high) > LARGEST_ARGUMENT)
        return __range_error(x.high > 0 ? HUGE_VAL : 0);

    pair fraction = reduced_exponential(x, &more);
    double whole = 1 + fraction.high;
    return ldexp(whole + ((1 - whole) + fraction.high + fraction.low), twos + more);
}

/* e^x - 1, for |x| < 600. */
static pair exponential_less_one(double x)
{
    int twos;
    pair r = reduced_exponential(__pair(x), &twos);
    double scale = ldexp(1, twos);

    r.high *= scale;
    r.low *= scale;
    return __add(__sum(scale, -1), r);
}

double exp(double x)
{
    return IS_FINITE(x) ? __scaled_exponential(__pair(x), 0) : x < 0 ? 0 : x;
}

double exp2(double x)
{
    return pow(2, x);
}

double expm1(double x)
{
    return ABS(x) < 40 && x != 0 ? exponential_less_one(x).high : x < 0 ? -1 : x > 0 ? exp(x) : x;
}

double sinh(double x)
{
    double magnitude = ABS(x);

    if (!IS_FINITE(x) || magnitude < TINY)
        return x;

    if (magnitude > 40)
        return copysign(__scaled_exponential(__pair(magnitude), -1), x);

    /* With t = e^x - 1, 2 sinh x = t + t / (t + 1), where nothing cancels. */
    pair t = exponential_less_one(magnitude);
    return copysign(__add(t, __divide(t, __add(t, __pair(1)))).high / 2, x);
}

double cosh(double x)
{
    double magnitude = ABS(x);

    if (!IS_FINITE(x) || magnitude > 40)
        return IS_FINITE(x) ? __scaled_exponential(__pair(magnitude), -1) : magnitude;

    pair power = __add(exponential_less_one(magnitude), __pair(1));
    return __add(power, __divide(__pair(1), power)).high / 2;
}

double tanh(double x)
{
    double magnitude = ABS(x);

    if (IS_NAN(x) || magnitude < TINY)
        return x;

    pair t = exponential_less_one(2 * MIN(magnitude, 30));
    return copysign(__divide(t, __add(t, __pair(2))).high, x);
}
