/* Sine, cosine and tangent, accurate for arguments of any size. */
#include "pair.h"

#define SMALL_MULTIPLE 1e6
#define WINDOW_WORDS 6

static const pair half_pi = HALF_PI;

/* pi/2 in pieces of 33 bits, whose products with a small multiple are exact, and what is left of it. */
static const double half_pi_pieces[] =
{
    1.5707963267341256, 6.077100506303966e-11, 2.0222662487111665e-21, 8.4784276603689e-32,
};

/* The binary fraction 2/pi, after 64 zeros. */
static const uint32_t two_over_pi[] =
{
    0x00000000, 0x00000000, 0xA2F9836E, 0x4E441529, 0xFC2757D1, 0xF534DDC0, 0xDB629599, 0x3C439041,
    0xFE5163AB, 0xDEBBC561, 0xB7246E3A, 0x424DD2E0, 0x06492EEA, 0x09D1921C, 0xFE1DEB1C, 0xB129A73E,
    0xE88235F5, 0x2EBB4484, 0xE99C7026, 0xB45F7E41, 0x3991D639, 0x835339F4, 0x9C845F8B, 0xBDF9283B,
    0x1FF897FF, 0xDE05980F, 0xEF2F118B, 0x5A0A6D1F, 0x6D367ECF, 0x27CB09B7, 0x4F463F66, 0x9E5FEA2D,
    0x7527BAC7, 0xEBE5F17B, 0x3D0739F7, 0x8A5292EA, 0x6BFB5FB1, 0x1F8D5D08, 0x56033046,
};

/* (sin r - r) / r^3 and (cos r - 1 + r^2/2) / r^4, in r^2, for |r| <= pi/4 */
static const double sine_terms[] =
{
    -1 / 6.0, 1 / 120.0, -1 / 5040.0, 1 / 362880.0,
    -1 / 39916800.0, 1 / 6227020800.0, -1 / 1307674368000.0, 1 / 355687428096000.0,
};

static const double cosine_terms[] =
{
    1 / 24.0, -1 / 720.0, 1 / 40320.0, -1 / 3628800.0,
    1 / 479001600.0, -1 / 87178291200.0, 1 / 20922789888000.0, -1 / 6402373705728000.0,
};

/* Multiplies x by just those bits of 2/pi that give the last two bits of the whole part, and the fraction. */
static int reduce_large(double x, pair *rest)
{
    uint32_t product[WINDOW_WORDS] = { 0 };
    int exponent;
    uint64_t significand = __significand(x, &exponent);
    int first = (exponent + 62) / 32, shift = (exponent + 62) % 32;

    for (int half = 0; half < 2; half++, significand >>= 32)
    {
        uint64_t carry = 0;
        for (int i = WINDOW_WORDS - 1; i >= half; i--, carry >>= 32)
        {
            uint64_t two_words = (uint64_t)two_over_pi[first + i] << 32 | two_over_pi[first + i + 1];
            carry += (two_words << shift >> 32) * (uint32_t)significand + product[i - half];
            product[i - half] = (uint32_t)carry;
        }
    }

    /* The nearest quarter turn leaves a signed fraction. */
    int quarter = (product[0] + (1 << 29)) >> 30;
    double unit = 1.0 / (1 << 30);
    pair fraction = __pair((int32_t)(product[0] << 2) / 4 * unit);
    for (int i = 1; i < WINDOW_WORDS; i++)
        fraction = __add(fraction, __pair(product[i] * (unit /= 4294967296.0)));

    *rest = __multiply(fraction, half_pi);
    return quarter;
}

/* For x >= 0, returns how many quarter turns to take off x to leave *rest. */
static int reduce(double x, pair *rest)
{
    if (x > SMALL_MULTIPLE)
        return reduce_large(x, rest);

    int quarters = (int)(x * M_2_PI + 0.5);
    pair r = __sum(x - quarters * half_pi_pieces[0], -quarters * half_pi_pieces[1]);
    *rest = __sum(r.high, -quarters * half_pi_pieces[2]);
    rest->low += r.low - quarters * half_pi_pieces[3];
    return quarters;
}

/* The sine of r plus so many quarter turns. */
static pair sine(const pair *r, int quarters)
{
    double x = r->high, square = x * x;
    pair result;

    if (quarters & 1)
    {
        pair exact = __product(x, x / 2);
        double most = 1 - exact.high;
        double small = square * square * SERIES(cosine_terms, square) - x * r->low - exact.low;
        result = __sum(most, ((1 - most) - exact.high) + small);
    }
    else
    {
        result = __sum(x, x * square * SERIES(sine_terms, square) + r->low * (1 - square / 2));
    }

    return quarters & 2 ? __negate(result) : result;
}

static double undefined_at(double x)
{
    return IS_NAN(x) ? x : __domain_error();
}

double sin(double x)
{
    pair r;

    if (!IS_FINITE(x) || x == 0)
        return x == 0 ? x : undefined_at(x);

    int quarters = reduce(ABS(x), &r);
    return sine(&r, x < 0 ? quarters + 2 : quarters).high;
}

double cos(double x)
{
    pair r;

    if (!IS_FINITE(x))
        return undefined_at(x);

    int quarters = reduce(ABS(x), &r);
    return sine(&r, quarters + 1).high;
}

double tan(double x)
{
    pair r;

    if (!IS_FINITE(x) || ABS(x) < TINY)
        return IS_FINITE(x) ? x : undefined_at(x);

    int quarters = reduce(ABS(x), &r);
    return __divide(sine(&r, x < 0 ? quarters + 2 : quarters), sine(&r, quarters + 1)).high;
}
