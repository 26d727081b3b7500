/*
 * The intrinsic functions that are not made in line, and exponentiation. They have names of their own because a
 * program may well have a function called EXP or TAN. A complex routine leaves its result in its first argument.
 */

#include <math.h>

struct complex
{
    double real, imaginary;
};

#define FROM_LIBC(name, function)                                                                                      \
    double FTN_##name(double x)                                                                                        \
    {                                                                                                                  \
        return function(x);                                                                                            \
    }

FROM_LIBC(EXP, exp)
FROM_LIBC(LOG, log)
FROM_LIBC(LOG10, log10)
FROM_LIBC(SIN, sin)
FROM_LIBC(COS, cos)
FROM_LIBC(TAN, tan)
FROM_LIBC(ASIN, asin)
FROM_LIBC(ACOS, acos)
FROM_LIBC(ATAN, atan)
FROM_LIBC(SINH, sinh)
FROM_LIBC(COSH, cosh)
FROM_LIBC(TANH, tanh)
FROM_LIBC(FLOOR, floor)
FROM_LIBC(CEILING, ceil)

/* Exact at the multiples of 90 degrees. */
double FTN_SIND(double degrees)
{
    return fmod(degrees, 180) == 0 ? 0 : sin(fmod(degrees, 360) * (M_PI / 180));
}

double FTN_COSD(double degrees)
{
    return FTN_SIND(degrees + 90);
}

double FTN_TAND(double degrees)
{
    return FTN_SIND(degrees) / FTN_COSD(degrees);
}

double FTN_MODULO(double x, double y)
{
    double remainder = fmod(x, y);

    return remainder != 0 && (remainder < 0) != (y < 0) ? remainder + y : remainder;
}

double FTN_ATAN2(double y, double x)
{
    return atan2(y, x);
}

double FTN_MOD(double x, double y)
{
    return fmod(x, y);
}

double FTN_AINT(double x)
{
    return x < 0 ? ceil(x) : floor(x);
}

double FTN_ANINT(double x)
{
    double whole = FTN_AINT(x);

    return fabs(x - whole) < 0.5 ? whole : x < 0 ? whole - 1 : whole + 1;
}

double FTN_POWER(double x, double y)
{
    return pow(x, y);
}

double FTN_POWERI(double x, int n)
{
    unsigned count = n < 0 ? -(unsigned)n : n;
    double result = 1;

    for (; count > 0; count /= 2, x *= x)
    {
        if (count % 2)
            result *= x;
    }
    return n < 0 ? 1 / result : result;
}

long long FTN_IPOWER(long long x, int n)
{
    long long result = 1;

    /* Only 1 and -1 have a reciprocal, and 0 must trap as a division does. */
    if (n < 0)
        return x == -1 && n % 2 == 0 ? 1 : 1 / x;
    for (; n > 0; n /= 2, x *= x)
    {
        if (n % 2)
            result *= x;
    }
    return result;
}

double FTN_CABS(double real, double imaginary)
{
    return hypot(real, imaginary);
}

static struct complex multiply(struct complex a, struct complex b)
{
    return (struct complex){ a.real * b.real - a.imaginary * b.imaginary, a.real * b.imaginary + a.imaginary * b.real };
}

/* Smith's method: scaling by the larger part of the divisor avoids needless overflow. */
void FTN_CDIVIDE(struct complex *z, const struct complex *by)
{
    double a = z->real, b = z->imaginary, c = by->real, d = by->imaginary;

    if (fabs(c) >= fabs(d))
    {
        double ratio = d / c, scale = c + d * ratio;
        *z = (struct complex){ (a + b * ratio) / scale, (b - a * ratio) / scale };
    }
    else
    {
        double ratio = c / d, scale = c * ratio + d;
        *z = (struct complex){ (a * ratio + b) / scale, (b * ratio - a) / scale };
    }
}

void FTN_CSQRT(struct complex *z)
{
    double larger = sqrt((hypot(z->real, z->imaginary) + fabs(z->real)) / 2);
    double smaller = larger == 0 ? 0 : fabs(z->imaginary) / (2 * larger);
    double sign = z->imaginary < 0 ? -1 : 1;

    *z = z->real >= 0 ? (struct complex){ larger, sign * smaller } : (struct complex){ smaller, sign * larger };
}

void FTN_CEXP(struct complex *z)
{
    double size = exp(z->real);

    *z = (struct complex){ size * cos(z->imaginary), size * sin(z->imaginary) };
}

void FTN_CLOG(struct complex *z)
{
    *z = (struct complex){ log(hypot(z->real, z->imaginary)), atan2(z->imaginary, z->real) };
}

void FTN_CSIN(struct complex *z)
{
    *z = (struct complex){ sin(z->real) * cosh(z->imaginary), cos(z->real) * sinh(z->imaginary) };
}

void FTN_CCOS(struct complex *z)
{
    *z = (struct complex){ cos(z->real) * cosh(z->imaginary), -sin(z->real) * sinh(z->imaginary) };
}

/* A whole exponent is done by multiplying, which is exact where logarithms are not. */
void FTN_CPOWER(struct complex *z, const struct complex *exponent)
{
    struct complex base = *z, power = { 1, 0 };
    unsigned count;

    if (exponent->imaginary == 0 && fabs(exponent->real) < 1e9 && exponent->real == floor(exponent->real))
    {
        for (count = fabs(exponent->real); count > 0; count /= 2, base = multiply(base, base))
        {
            if (count % 2)
                power = multiply(power, base);
        }
        *z = exponent->real < 0 ? (struct complex){ 1, 0 } : power;
        if (exponent->real < 0)
            FTN_CDIVIDE(z, &power);
    }
    else if (z->real != 0 || z->imaginary != 0)
    {
        FTN_CLOG(z);
        *z = multiply(*z, *exponent);
        FTN_CEXP(z);
    }
}
