/* Text to floating point, correctly rounded.
 *
 * Floating-point arithmetic gives an estimate within a few units. The exact decimal form of the point halfway
 * to the next number then says whether to step to it. Positive numbers are in the order of their bit patterns,
 * so a step is adding 1. */
#include "real.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define LARGEST_EXPONENT 100000000
#define EXACT_DIGITS 15
#define EXACT_POWER 22

typedef struct
{
    int fraction_bits, least_exponent;
    uint64_t infinity;
} format;

static const format single_format = { 23, -149, 0x7F800000 };
static const format double_format = { FRACTION_BITS, -1074, 0x7FFULL << FRACTION_BITS };

static double power_of_ten(int n)
{
    double power = 1;

    while (n-- > 0)
        power *= 10;

    return power;
}

static uint64_t bits_of(double x, const format *f)
{
    union { float value; uint32_t bits; } single;
    real r;

    if (f == &double_format)
        return r.value = x, r.bits;

    return single.value = (float)x, single.bits;
}

/* Compares d with the point halfway between the number with these bits and the next. */
static int compare_with_half(const decimal *d, uint64_t bits, const format *f)
{
    decimal half;
    int biased = (int)(bits >> f->fraction_bits);
    int steps = MAX(biased - 1, 0);

    __expand(&half, 2 * (bits - ((uint64_t)steps << f->fraction_bits)) + 1, f->least_exponent + steps - 1);
    if (d->point != half.point)
        return d->point - half.point;

    int order = memcmp(d->digits, half.digits, MIN(d->count, half.count));
    return order ? order : d->count - half.count;
}

static uint64_t nearest_to_decimal(const decimal *d, const format *f)
{
    int used = MIN(d->count, 18), exponent = d->point - used;
    double estimate = 0;

    if (d->count == 0 || d->point < -330 || d->point > 310)
        return d->count > 0 && d->point > 0 ? f->infinity : 0;

    for (int i = 0; i < used; i++)
        estimate = 10 * estimate + (d->digits[i] - '0');

    int is_exact = f == &double_format && used <= EXACT_DIGITS && abs(exponent) <= EXACT_POWER;
    for (int step; exponent != 0; exponent += exponent < 0 ? step : -step)
    {
        step = MIN(abs(exponent), EXACT_POWER);
        estimate = exponent < 0 ? estimate / power_of_ten(step) : estimate * power_of_ten(step);
    }

    /* One operation on two exact numbers is rounded correctly already. */
    uint64_t bits = bits_of(estimate, f);
    if (is_exact)
        return bits;

    /* Adding a number's low bit to the order sends a tie to the even side. */
    while (bits < f->infinity && 2 * compare_with_half(d, bits, f) + (int)(bits & 1) > 0)
        bits++;

    while (bits > 0 && 2 * compare_with_half(d, bits - 1, f) - (int)(bits & 1) < 0)
        bits--;

    return bits;
}

/* significand times 2 to the power `exponent`. Its low bit stands for any further bits. */
static uint64_t nearest_to_binary(uint64_t significand, int exponent, const format *f)
{
    if (significand == 0)
        return 0;

    for (; !(significand & SIGN_BIT); significand <<= 1)
        exponent--;

    int dropped = MAX(63 - f->fraction_bits, f->least_exponent - exponent);
    int steps = exponent + dropped - f->least_exponent;
    if (dropped > 64 || steps > 2 * EXPONENT_BIAS + 1)
        return dropped > 64 ? 0 : f->infinity;

    uint64_t kept = dropped == 64 ? 0 : significand >> dropped, rest = significand << (64 - dropped);
    kept += rest > SIGN_BIT || (rest == SIGN_BIT && kept & 1);
    kept += (uint64_t)steps << f->fraction_bits;
    return MIN(kept, f->infinity);
}

/* Reads digits with at most one point. Those beyond what can matter count only as "more than nothing". */
static int read_digits(const char **text, int base, decimal *d)
{
    int seen = 0, is_fraction = 0;

    d->count = d->point = 0;
    for (int digit;; ++*text)
    {
        if (**text == '.' && !is_fraction++)
            continue;

        if ((digit = __digit_value(**text)) >= base)
            break;

        seen = 1;
        if (d->count == 0 && digit == 0)
        {
            d->point -= is_fraction;
            continue;
        }

        d->point += !is_fraction;
        if (d->count < MOST_DIGITS)
            d->digits[d->count++] = **text;
        else if (digit != 0)
            d->digits[MOST_DIGITS - 1] = '1';
    }

    while (d->count > 0 && d->digits[d->count - 1] == '0')
        d->count--;

    return seen;
}

static int read_exponent(const char **text, int letter)
{
    const char *sign = *text + 1;
    int exponent = 0;

    if ((**text | 0x20) != letter || !IS_DIGIT(sign[*sign == '+' || *sign == '-']))
        return 0;

    for (*text = sign + !IS_DIGIT(*sign); IS_DIGIT(**text); ++*text)
        exponent = MIN(10 * exponent + **text - '0', LARGEST_EXPONENT);

    return *sign == '-' ? -exponent : exponent;
}

/* Reads a magnitude. Returns the text after it, or null if there is none. */
static const char *read_number(const char *text, const format *f, uint64_t *bits)
{
    decimal d;
    int is_hexadecimal = text[0] == '0' && (text[1] | 0x20) == 'x' && __digit_value(text[2 + (text[2] == '.')]) < 16;

    text += is_hexadecimal ? 2 : 0;
    if (!read_digits(&text, is_hexadecimal ? 16 : 10, &d))
        return NULL;

    if (is_hexadecimal)
    {
        uint64_t significand = 0;
        int used = MIN(d.count, 16);
        for (int i = 0; i < used; i++)
            significand = 16 * significand + __digit_value(d.digits[i]);

        *bits = nearest_to_binary(significand | (d.count > used), 4 * (d.point - used) + read_exponent(&text, 'p'), f);
    }
    else
    {
        d.point += read_exponent(&text, 'e');
        *bits = nearest_to_decimal(&d, f);
    }

    if (*bits == f->infinity || (d.count > 0 && *bits >> f->fraction_bits == 0))
        ERRNO = ERANGE;

    return text;
}

/* Returns the bits of the magnitude. */
static uint64_t read_real(const char *text, char **end, const format *f, int *is_negative)
{
    const char *next = text;
    uint64_t bits = 0;

    while (IS_SPACE(*next))
        next++;

    *is_negative = *next == '-';
    next += *next == '-' || *next == '+';
    if (strncasecmp(next, "inf", 3) == 0)
    {
        bits = f->infinity;
        next += strncasecmp(next, "infinity", 8) == 0 ? 8 : 3;
    }
    else if (strncasecmp(next, "nan", 3) == 0)
    {
        bits = bits_of(nan(""), f);
        next += 3;
    }
    else if (!(next = read_number(next, f, &bits)))
    {
        *is_negative = 0;
        next = text;
    }

    if (end)
        *end = (char *)next;

    return bits;
}

double strtod(const char *text, char **end)
{
    real r;
    int is_negative;

    r.bits = read_real(text, end, &double_format, &is_negative);
    r.bits |= is_negative ? SIGN_BIT : 0;
    return r.value;
}

float strtof(const char *text, char **end)
{
    union { float value; uint32_t bits; } r;
    int is_negative;

    r.bits = (uint32_t)read_real(text, end, &single_format, &is_negative);
    r.bits |= (uint32_t)is_negative << 31;
    return r.value;
}

long double strtold(const char *text, char **end)
{
    return strtod(text, end);
}

double atof(const char *text)
{
    return strtod(text, NULL);
}
