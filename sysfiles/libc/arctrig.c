/* The inverse trigonometric functions. Each is the angle of some point. */
#include "pair.h"

#define STEPS 8

static const pair half_pi = HALF_PI;

/* The arc tangents of 0, 1/8, ... 1. */
static const pair step_angles[STEPS + 1] =
{
    { 0.0, 0.0 },
    { 0.12435499454676144, -3.1253241424539383e-18 },
    { 0.24497866312686414, 1.0698755618734451e-17 },
    { 0.35877067027057225, -2.4623815582638635e-17 },
    { 0.4636476090008061, 2.2698777452961687e-17 },
    { 0.5585993153435624, -5.4556305485916264e-18 },
    { 0.6435011087932844, 1.5834785051444286e-17 },
    { 0.7188299996216245, -2.1478388444456983e-17 },
    { 0.7853981633974483, 3.061616997868383e-17 },
};

/* (atan t - t) / t^3, in t^2, for |t| <= 1/16 */
static const double arc_tangent_terms[] = { -1 / 3.0, 1 / 5.0, -1 / 7.0, 1 / 9.0, -1 / 11.0, 1 / 13.0, -1 / 15.0 };

/* For 0 <= ratio <= 1: atan ratio = atan c + atan ((ratio - c) / (1 + ratio c)), with c the nearest step. */
static pair arc_tangent(pair ratio)
{
    int step = (int)(ratio.high * STEPS + 0.5);
    pair c = __pair((double)step / STEPS);
    pair t = __divide(__add(ratio, __negate(c)), __add(__pair(1), __multiply(ratio, c)));
    double square = t.high * t.high;

    t.low += t.high * square * SERIES(arc_tangent_terms, square);
    return __add(step_angles[step], t);
}

/* The angle of (x, y), or of (-x, y) if that is to the left, for x >= 0 and y >= 0. */
static double angle(pair y, pair x, int is_left)
{
    pair result = y.high > x.high ? __add(half_pi, __negate(arc_tangent(__divide(x, y)))) : arc_tangent(__divide(y, x));

    return (is_left ? __add(__add(half_pi, half_pi), __negate(result)) : result).high;
}

/* The root of 1 - x^2. */
static pair other_side(double x)
{
    return __root(__multiply(__sum(1, x), __sum(1, -x)));
}

double atan2(double y, double x)
{
    double rise = fabs(y), run = fabs(x);
    int twos;

    if (IS_NAN(x) || IS_NAN(y))
        return x + y;

    if (rise == 0 || rise == HUGE_VAL || run == HUGE_VAL)
    {
        run = rise == 0 || run == HUGE_VAL;
        rise = rise == HUGE_VAL;
    }

    if (rise / TINY < run && !signbit(x))
        return copysign(rise / run, y);

    /* Products of pairs need room at both ends of the range. */
    int cause = ERRNO;
    frexp(MAX(rise, run), &twos);
    double result = angle(__pair(ldexp(rise, -twos)), __pair(ldexp(run, -twos)), signbit(x));
    ERRNO = cause;
    return copysign(result, y);
}

double atan(double x)
{
    return atan2(x, 1);
}

double asin(double x)
{
    if (IS_NAN(x) || ABS(x) < TINY)
        return x;

    return ABS(x) > 1 ? __domain_error() : copysign(angle(__pair(ABS(x)), other_side(x), 0), x);
}

double acos(double x)
{
    return IS_NAN(x) ? x : ABS(x) > 1 ? __domain_error() : angle(other_side(x), __pair(ABS(x)), x < 0);
}
