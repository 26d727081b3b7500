/* Exact decimal digits of binary fractions.
 *
 * m / 2^k is m * 5^k / 10^k, so either sign of exponent needs only multiplication, done in base 10^9. */
#include "real.h"

#define BASE 1000000000
#define BASE_DIGITS 9

uint64_t __significand(double x, int *exponent)
{
    real r;

    r.value = x;
    int biased = (int)(r.bits >> FRACTION_BITS) & 0x7FF;
    *exponent = MAX(biased, 1) - EXPONENT_BIAS - FRACTION_BITS;
    return (r.bits & (HIDDEN_BIT - 1)) | (biased ? HIDDEN_BIT : 0);
}

/* The least significant limb is first. Returns the new count. */
static int multiply(uint32_t *limbs, int count, uint32_t factor, uint64_t carry)
{
    for (int i = 0; i < count || carry; i++)
    {
        uint64_t product = (i < count ? (uint64_t)limbs[i] * factor : 0) + carry;
        carry = product / BASE;
        limbs[i] = (uint32_t)product - (uint32_t)carry * BASE;
        count = MAX(count, i + 1);
    }

    return count;
}

static void trim(decimal *d)
{
    while (d->count > 0 && d->digits[d->count - 1] == '0')
        d->count--;
}

void __expand(decimal *d, uint64_t significand, int exponent)
{
    uint32_t limbs[MOST_DIGITS / BASE_DIGITS];

    d->count = 0;
    d->point = 1;
    if (significand == 0)
        return;

    for (; !(significand & 0xFF); significand >>= 8)
        exponent += 8;

    int count = multiply(limbs, 0, 1, significand);
    for (int twos = exponent; twos > 0; twos -= 31)
        count = multiply(limbs, count, 1U << MIN(twos, 31), 0);

    for (int fives = -exponent; fives > 0;)
    {
        uint32_t factor = 1;
        for (; fives > 0 && factor < BASE; fives--)
            factor *= 5;

        count = multiply(limbs, count, factor, 0);
    }

    d->count = (count - 1) * BASE_DIGITS;
    for (uint32_t top = limbs[count - 1]; top; top /= 10)
        d->count++;

    for (int i = 0, place = d->count; i < count; i++)
    {
        for (uint32_t limb = limbs[i], n = 0; n < BASE_DIGITS && place > 0; n++)
        {
            uint32_t rest = limb / 10;
            d->digits[--place] = (char)('0' + limb - 10 * rest);
            limb = rest;
        }
    }

    d->point = d->count + MIN(exponent, 0);
    trim(d);
}

void __round_decimal(decimal *d, int digits)
{
    if (digits >= d->count)
        return;

    int next = digits < 0 ? '0' : d->digits[digits];
    int is_odd = digits > 0 && d->digits[digits - 1] & 1;
    int goes_up = next > '5' || (next == '5' && (d->count > digits + 1 || is_odd));

    d->count = MAX(digits, 0);
    if (!goes_up)
    {
        trim(d);
        return;
    }

    while (d->count > 0 && d->digits[d->count - 1] == '9')
        d->count--;

    if (d->count == 0)
    {
        d->digits[d->count++] = '0';
        d->point++;
    }

    d->digits[d->count - 1]++;
}
