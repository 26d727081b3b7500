/* Arithmetic on pairs of doubles, after Dekker and Knuth. */
#include "pair.h"

/* Cuts a double into two halves whose products are exact. */
#define SPLITTER 134217729.0

/* For |high| >= |low|. */
static pair normalize(double high, double low)
{
    pair r;

    r.high = high + low;
    r.low = low - (r.high - high);
    return r;
}

pair __pair(double x)
{
    pair r;

    r.high = x;
    r.low = 0;
    return r;
}

pair __sum(double a, double b)
{
    pair r;

    r.high = a + b;
    double b_part = r.high - a;
    r.low = (a - (r.high - b_part)) + (b - b_part);
    return r;
}

pair __product(double a, double b)
{
    pair r;
    double a_big = SPLITTER * a, a_high = a_big - (a_big - a), a_low = a - a_high;
    double b_big = SPLITTER * b, b_high = b_big - (b_big - b), b_low = b - b_high;

    r.high = a * b;
    r.low = ((a_high * b_high - r.high) + a_high * b_low + a_low * b_high) + a_low * b_low;
    return r;
}

pair __add(pair a, pair b)
{
    pair r = __sum(a.high, b.high);
    return normalize(r.high, r.low + (a.low + b.low));
}

pair __negate(pair a)
{
    pair r;

    r.high = -a.high;
    r.low = -a.low;
    return r;
}

pair __multiply(pair a, pair b)
{
    pair r = __product(a.high, b.high);
    return normalize(r.high, r.low + (a.high * b.low + a.low * b.high));
}

pair __divide(pair a, pair b)
{
    double quotient = a.high / b.high;
    pair back = __product(quotient, b.high);

    return normalize(quotient, ((a.high - back.high) - back.low + (a.low - quotient * b.low)) / b.high);
}

pair __root(pair a)
{
    double root = __square_root(a.high);
    pair back = __product(root, root);

    return normalize(root, root == 0 ? 0 : ((a.high - back.high) - back.low + a.low) / (2 * root));
}

double __series(const double *c, int count, double x)
{
    const double *next = c + count - 1;
    double sum = *next;

    while (next > c)
        sum = sum * x + *--next;

    return sum;
}

double __domain_error(void)
{
    ERRNO = EDOM;
    return nan("");
}

double __range_error(double result)
{
    ERRNO = ERANGE;
    return result;
}
