/*
 * Wide decimals: the intermediate results that do not fit 64 bits.
 *
 * A result keeps its 16 highest limbs of four digits, so sums and products of items are exact. A quotient is cut after
 * at least 41 digits. A fault, such as a division by zero, passes from operand to result until the value is used.
 */

#include <math.h>
#include "cobol.h"

#define QUOTIENT_LIMBS 12
#define WORK_LIMBS (3 * LIMBS)
#define LARGEST_EXPONENT 100000

static const int powers[] = { 1, 10, 100, 1000, BASE };

static void fault(struct decimal *result, const char *why)
{
    memset(result, 0, sizeof *result);
    result->fault = why;
}

static int inherits_fault(struct decimal *result, const struct decimal *a, const struct decimal *b)
{
    const char *why = a->fault != NULL ? a->fault : b->fault;

    if (why != NULL)
        fault(result, why);
    return why != NULL;
}

/* Makes a decimal of limbs, without the zeros at either end. */
static void settle(struct decimal *result, const int *work, int length, int exponent, int is_negative)
{
    int low = 0, i;

    while (length > 0 && work[length - 1] == 0)
        length--;
    while (low < length && (work[low] == 0 || length - low > LIMBS))
        low++;
    if (exponent > LARGEST_EXPONENT)
    {
        fault(result, "an intermediate result is too large");
        return;
    }
    result->length = exponent < -LARGEST_EXPONENT ? 0 : length - low;
    result->exponent = result->length > 0 ? exponent + low : 0;
    result->is_negative = is_negative && result->length > 0;
    result->fault = NULL;
    for (i = 0; i < result->length; i++)
        result->limbs[i] = work[low + i];
}

/* Brings each limb within the base. Returns the carry out of the highest, which is negative for a negative number. */
static int carry_through(int *work, int length)
{
    int carry = 0, i;

    for (i = 0; i < length; i++)
    {
        int sum = work[i] + carry;
        carry = sum >= 0 ? sum / BASE : -((BASE - 1 - sum) / BASE);
        work[i] = sum - carry * BASE;
    }
    return carry;
}

static int limb_at(const struct decimal *n, int exponent)
{
    return (unsigned)(exponent - n->exponent) < n->length ? n->limbs[exponent - n->exponent] : 0;
}

int cob_digit(const struct decimal *n, int power)
{
    return limb_at(n, power >> 2) / powers[power & 3] % 10;
}

/* Digits of which the last is worth ten to the power -scale. */
static void from_digits(struct decimal *result, const byte *digits, int count, int scale, int is_negative)
{
    int work[LIMBS + 1] = { 0 };
    int place = -scale & 3;

    for (; count > 0; place++)
        work[place >> 2] += (digits[--count] & 0xF) * powers[place & 3];
    settle(result, work, (place + 3) >> 2, -scale >> 2, is_negative);
}

void COB_WIDEN(struct decimal *result, int scale, long long value)
{
    unsigned long long magnitude = value < 0 ? -value : value;
    int work[LIMBS], length = 0, factor = powers[-scale & 3];

    while (magnitude != 0)
    {
        unsigned long long rest = magnitude >> 32 != 0 ? magnitude / BASE : (unsigned)magnitude / BASE;
        work[length++] = ((unsigned)magnitude - (unsigned)rest * BASE) * factor;
        magnitude = rest;
    }
    work[length] = carry_through(work, length);
    settle(result, work, length + 1, -scale >> 2, value < 0);
}

/* Takes the digits of a text, with a minus sign, CR or DB and a decimal point wherever they are. */
void COB_PARSE(struct decimal *result, const byte *text, int length, int point)
{
    byte digits[4 * LIMBS];
    int count = 0, scale = 0, in_fraction = 0, is_negative = 0, i;

    for (i = 0; i < length; i++)
    {
        in_fraction |= text[i] == point;
        is_negative |= text[i] == '-';
        is_negative |= i > 0 && (memcmp(text + i - 1, "CR", 2) == 0 || memcmp(text + i - 1, "DB", 2) == 0);
        if (!IS_DIGIT(text[i]) || (in_fraction && count == sizeof digits))
            continue;
        if (count == sizeof digits)
            memmove(digits, digits + 1, --count);
        digits[count++] = text[i];
        scale += in_fraction;
    }
    from_digits(result, digits, count, scale, is_negative);
}

/* Gives the digits that a picture holds. Returns 1 if there are higher ones, or no value. */
int COB_NARROW(const struct decimal *n, int scale, int digits, int is_rounded, long long *result)
{
    long long value = 0, limit = 1;
    int top = digits - scale, is_lost, power, count;

    is_lost = n->length > 0 && (n->exponent + n->length - 1 > top >> 2 || limb_at(n, top >> 2) >= powers[top & 3]);
    for (power = top; power > -scale; power -= count, limit *= powers[count])
    {
        count = SMALLER(((power - 1) & 3) + 1, power + scale);
        value = value * powers[count] + limb_at(n, (power - 1) >> 2) / powers[(power - count) & 3] % powers[count];
    }
    if (is_rounded && cob_digit(n, power - 1) >= 5 && ++value == limit)
    {
        value = 0;
        is_lost = 1;
    }
    *result = n->is_negative ? -value : value;
    return is_lost || n->fault != NULL;
}

int COB_SIGN(const struct decimal *n, const char *source, int line)
{
    if (n->fault != NULL)
        COB_FAIL(source, line, "%s", n->fault);
    return n->is_negative ? -1 : n->length > 0;
}

void COB_TRUNCATE(struct decimal *result, const struct decimal *n, int scale)
{
    int work[LIMBS], cut = (-scale >> 2) - n->exponent, i;

    for (i = 0; i < n->length; i++)
        work[i] = i < cut ? 0 : n->limbs[i] - (i == cut ? n->limbs[i] % powers[-scale & 3] : 0);
    if (!inherits_fault(result, n, n))
        settle(result, work, n->length, n->exponent, n->is_negative);
}

static void combine(struct decimal *result, const struct decimal *a, const struct decimal *b, int b_is_negative)
{
    int work[WORK_LIMBS], i;
    int a_top = a->exponent + a->length, b_top = b->exponent + b->length;
    int top = (b->length == 0 || (a->length > 0 && a_top > b_top) ? a_top : b_top) + 1;
    int length = SMALLER(top - SMALLER(a->exponent, b->exponent), WORK_LIMBS), low = top - length;
    int is_negative = a->is_negative;

    if (inherits_fault(result, a, b))
        return;
    for (i = 0; i < length; i++)
        work[i] = limb_at(a, low + i) + (a->is_negative == b_is_negative ? 1 : -1) * limb_at(b, low + i);
    if (carry_through(work, length) < 0)
    {
        for (i = 0; i < length; i++)
            work[i] = -work[i];
        carry_through(work, length);
        is_negative = !is_negative;
    }
    settle(result, work, length, low, is_negative);
}

void COB_ADD(struct decimal *result, const struct decimal *a, const struct decimal *b)
{
    combine(result, a, b, b->is_negative);
}

void COB_SUBTRACT(struct decimal *result, const struct decimal *a, const struct decimal *b)
{
    combine(result, a, b, !b->is_negative);
}

/* Sixteen products of limbs fit a word, so the carries can wait. */
void COB_MULTIPLY(struct decimal *result, const struct decimal *a, const struct decimal *b)
{
    int work[2 * LIMBS] = { 0 };
    int i, j;

    if (inherits_fault(result, a, b))
        return;
    for (i = 0; i < a->length; i++)
    {
        for (j = 0; j < b->length; j++)
            work[i + j] += a->limbs[i] * b->limbs[j];
    }
    carry_through(work, a->length + b->length);
    settle(result, work, a->length + b->length, a->exponent + b->exponent, a->is_negative != b->is_negative);
}

/* Adds a multiple of the divisor to a window of the remainder, and returns the carry. */
static int add_multiple(int *window, const struct decimal *divisor, int factor)
{
    int i;

    for (i = 0; i < divisor->length; i++)
        window[i] += factor * divisor->limbs[i];
    return carry_through(window, divisor->length + 1);
}

/* Long division. A limb is guessed from the divisor's two highest, which errs by at most one and never downwards. */
void COB_DIVIDE(struct decimal *result, const struct decimal *a, const struct decimal *b)
{
    int rest[WORK_LIMBS] = { 0 }, quotient[WORK_LIMBS];
    int size = b->length, added = QUOTIENT_LIMBS + size - SMALLER(a->length, size), count, i;
    double leading;

    if (inherits_fault(result, a, b))
        return;
    if (size == 0)
    {
        fault(result, "division by zero");
        return;
    }
    for (i = 0; i < a->length; i++)
        rest[added + i] = a->limbs[i];
    leading = b->limbs[size - 1] * BASE + (size > 1 ? b->limbs[size - 2] : 0);
    count = added + a->length - size + 1;
    for (i = count - 1; i >= 0; i--)
    {
        int *top = rest + i + size;
        quotient[i] = ((double)(top[0] * BASE + top[-1]) * BASE + (size > 1 ? top[-2] : 0)) / leading;
        if (add_multiple(rest + i, b, -quotient[i]) < 0)
        {
            quotient[i]--;
            add_multiple(rest + i, b, 1);
        }
    }
    settle(result, quotient, count, a->exponent - b->exponent - added, a->is_negative != b->is_negative);
}

static double to_real(const struct decimal *n)
{
    double value = 0;
    int i;

    for (i = n->length - 1; i >= 0; i--)
        value = value * BASE + n->limbs[i];
    value = n->exponent < 0 ? value / pow(BASE, -n->exponent) : value * pow(BASE, n->exponent);
    return n->is_negative ? -value : value;
}

/* The only inexact operation: it goes through floating point, and keeps 15 digits. */
static void real_power(struct decimal *result, const struct decimal *base, const struct decimal *exponent)
{
    char text[32];
    double value = pow(to_real(base), to_real(exponent));

    if (!isfinite(value))
    {
        fault(result, base->is_negative ? "a negative number has no such power" : "a power is too large");
        return;
    }
    sprintf(text, "%.14e", fabs(value));
    text[1] = text[0];
    from_digits(result, (byte *)text + 1, 15, 14 - atoi(strchr(text, 'e') + 1), value < 0);
}

void COB_POWER(struct decimal *result, const struct decimal *base, const struct decimal *exponent)
{
    struct decimal one, square = *base;
    long long count;

    if (inherits_fault(result, base, exponent))
        return;
    if (base->length == 0 && (exponent->length == 0 || exponent->is_negative))
    {
        fault(result, "zero has only positive powers");
        return;
    }
    if (exponent->exponent < 0 || COB_NARROW(exponent, 0, 9, 0, &count))
    {
        real_power(result, base, exponent);
        return;
    }
    COB_WIDEN(&one, 0, 1);
    *result = one;
    for (count = llabs(count); count > 0; count >>= 1)
    {
        if (count & 1)
            COB_MULTIPLY(result, result, &square);
        COB_MULTIPLY(&square, &square, &square);
    }
    if (exponent->is_negative)
        COB_DIVIDE(result, &one, result);
}
