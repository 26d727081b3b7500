/* What the mathematical functions share.
 *
 * Each function reduces its argument to a small range, sums a Taylor series there, and rounds once at the end.
 * Steps that would lose bits work on pairs: a double, and the error that it leaves, about 106 bits in all. */
#ifndef PAIR_H
#define PAIR_H

#include "real.h"
#include <math.h>

typedef struct
{
    double high, low;
} pair;

/* ln 2 in two parts. The first has 32 bits, so its product with an exponent is exact. */
#define LN2_HIGH 0.6931471803691238
#define LN2_LOW 1.9082149292705877e-10

#define HALF_PI { 1.5707963267948966, 6.123233995736766e-17 }

/* Below this, x^2 is lost beside 1; above its reciprocal, 1 is lost beside x^2. */
#define TINY 1e-9

#define IS_NAN(x) ((x) != (x))
#define IS_FINITE(x) ((x) > -HUGE_VAL && (x) < HUGE_VAL)
#define ABS(x) ((x) < 0 ? -(x) : (x))

/* Sums and products of two doubles, exactly. */
pair __sum(double, double);
pair __product(double, double);

pair __pair(double);
pair __add(pair, pair);
pair __negate(pair);
pair __multiply(pair, pair);
pair __divide(pair, pair);
pair __root(pair);

/* c[0] + c[1] x + c[2] x^2 + ... */
double __series(const double *c, int count, double x);
#define SERIES(c, x) __series(c, COUNT(c), x)

/* e to the power x, times 2 to the power `twos`. */
double __scaled_exponential(pair x, int twos);

double __square_root(double);

/* These set errno. The first gives a NaN, and the second its argument. */
double __domain_error(void);
double __range_error(double result);

#endif
