/*
 * Numeric items: between their bytes and an integer. The compiled code deals with the decimal point.
 *
 * A signed DISPLAY item has its sign punched over a digit, as on the HP 3000: { and A to I are +0 to +9, and } and J
 * to R are -0 to -9. Any other character counts by its low four bits, so a blank is zero.
 */

#include "cobol.h"

#define BILLION 1000000000
#define PACKED_PLUS 0xC
#define PACKED_MINUS 0xD
#define PACKED_UNSIGNED 0xF

byte cob_punch(byte digit, int is_negative)
{
    return (is_negative ? "}JKLMNOPQR" : "{ABCDEFGHI")[(digit & 0xF) % 10];
}

byte cob_unpunch(byte punched, int *is_negative)
{
    *is_negative = punched == '}' || (punched >= 'J' && punched <= 'R');
    if (punched == '{' || punched == '}')
        return '0';
    if (punched >= 'A' && punched <= 'R')
        return punched - (*is_negative ? 'J' : 'A') + '1';
    return punched;
}

static void spell_word(byte *digits, int count, unsigned value)
{
    while (count > 0 && value != 0)
    {
        unsigned rest = value / 10;
        digits[--count] = '0' + (value - 10 * rest);
        value = rest;
    }
    while (count > 0)
        digits[--count] = '0';
}

void cob_spell(byte *digits, int count, long long value)
{
    unsigned long long magnitude = value < 0 ? -value : value;

    for (; magnitude >> 32 != 0 && count > 0; count -= 9)
    {
        unsigned long long rest = magnitude / BILLION;
        spell_word(digits + count - SMALLER(count, 9), SMALLER(count, 9), magnitude - rest * BILLION);
        magnitude = rest;
    }
    spell_word(digits, count, magnitude);
}

static int value_of(const byte *digits, int count)
{
    int value = 0;

    while (count-- > 0)
        value = 10 * value + (*digits++ & 0xF);
    return value;
}

/* Copies out the digits of a DISPLAY or packed item, and returns how many there are. */
static int unpack(const byte *item, int format, byte *digits, int *is_negative)
{
    int size = SIZE_OF(format), sign_at = format & SIGN_LEADS ? 0 : size - 1, count = 0, i;

    if (format & IS_PACKED)
    {
        for (i = 0; i < size; i++)
        {
            digits[count++] = '0' + (item[i] >> 4);
            digits[count++] = '0' + (item[i] & 0xF);
        }
        *is_negative = (item[size - 1] & 0xF) == PACKED_MINUS;
        return count - 1;
    }
    for (i = 0; i < size; i++)
    {
        if (i != sign_at || !(format & IS_SIGNED))
            digits[count++] = item[i];
        else if (format & SIGN_IS_SEPARATE)
            *is_negative = item[i] == '-';
        else
            digits[count++] = cob_unpunch(item[i], is_negative);
    }
    return count;
}

static long long get_binary(const byte *item, int format)
{
    int size = SIZE_OF(format), i;
    long long value = size > 2 || format & IS_SIGNED ? (signed char)item[0] : item[0];

    for (i = 1; i < size; i++)
        value = value << 8 | item[i];
    return value;
}

int COB_GET(const byte *item, int format)
{
    byte digits[MOST_DIGITS + 2];
    int is_negative = 0, value;

    if (format == SIZE_OF(format))
        return value_of(item, format);
    if (format & IS_BINARY)
        return get_binary(item, format);
    value = value_of(digits, unpack(item, format, digits, &is_negative));
    return is_negative ? -value : value;
}

long long COB_GET_LONG(const byte *item, int format)
{
    byte digits[MOST_DIGITS + 2];
    int is_negative = 0, high;
    long long value;

    if (format & IS_BINARY)
        return get_binary(item, format);
    high = unpack(item, format, digits, &is_negative) - 9;
    value = (long long)value_of(digits, high) * BILLION + value_of(digits + high, 9);
    return is_negative ? -value : value;
}

static void put_packed(byte *item, int format, long long value)
{
    byte digits[MOST_DIGITS + 2];
    int size = SIZE_OF(format), i;

    cob_spell(digits, 2 * size - 1, value);
    digits[2 * size - 1] = !(format & IS_SIGNED) ? PACKED_UNSIGNED : value < 0 ? PACKED_MINUS : PACKED_PLUS;
    for (i = 0; i < size; i++)
        item[i] = digits[2 * i] << 4 | (digits[2 * i + 1] & 0xF);
}

void COB_PUT_LONG(byte *item, int format, long long value)
{
    int size = SIZE_OF(format);
    byte *sign = format & SIGN_LEADS ? item : item + size - 1;

    if (format & IS_BINARY)
    {
        for (value = value < 0 && !(format & IS_SIGNED) ? -value : value; size > 0; value >>= 8)
            item[--size] = value;
    }
    else if (format & IS_PACKED)
    {
        put_packed(item, format, value);
    }
    else if (format & SIGN_IS_SEPARATE)
    {
        cob_spell(item + (sign == item), size - 1, value);
        *sign = value < 0 ? '-' : '+';
    }
    else
    {
        cob_spell(item, size, value);
        if (format & IS_SIGNED)
            *sign = cob_punch(*sign, value < 0);
    }
}

void COB_PUT(byte *item, int format, int value)
{
    if (format == SIZE_OF(format))
        spell_word(item, format, value < 0 ? -value : value);
    else
        COB_PUT_LONG(item, format, value);
}

int COB_IS_NUMERIC(const byte *item, int format)
{
    byte digits[MOST_DIGITS + 2];
    int last = SIZE_OF(format) - 1, is_negative, count, sign;

    if (format & IS_BINARY)
        return 1;
    for (count = unpack(item, format, digits, &is_negative); count > 0; count--)
    {
        if (!IS_DIGIT(digits[count - 1]))
            return 0;
    }
    if (format & IS_PACKED)
    {
        sign = item[last] & 0xF;
        return sign == PACKED_UNSIGNED || (format & IS_SIGNED && (sign == PACKED_PLUS || sign == PACKED_MINUS));
    }
    sign = item[format & SIGN_LEADS ? 0 : last];
    return !(format & SIGN_IS_SEPARATE) || sign == '+' || sign == '-';
}
