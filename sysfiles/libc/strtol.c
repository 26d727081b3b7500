/* Text to integers. */
#include "libc.h"
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>

/* Reads a number of a type whose greatest value is `most`. A signed type also holds -most - 1. */
static uint64_t read_integer(const char *text, char **end, int base, uint64_t most, int is_signed)
{
    const char *next = text;
    uint64_t value = 0;
    int overflows = 0;

    while (IS_SPACE(*next))
        next++;

    int is_negative = *next == '-';
    next += *next == '-' || *next == '+';
    if ((base == 0 || base == 16) && next[0] == '0' && (next[1] | 0x20) == 'x' && __digit_value(next[2]) < 16)
    {
        base = 16;
        next += 2;
    }

    base = base != 0 ? base : *next == '0' ? 8 : 10;
    if (base < 2 || base > 36)
    {
        ERRNO = EINVAL;
        base = 0;
    }

    const char *first = next;
    for (int digit; (digit = __digit_value(*next)) < base; next++)
    {
        overflows |= value > UINT64_MAX / 64 && value > (UINT64_MAX - digit) / base;
        value = value * (unsigned)base + (unsigned)digit;
    }

    if (end)
        *end = (char *)(next > first ? next : text);

    most += is_signed && is_negative;
    if (overflows || value > most)
    {
        ERRNO = ERANGE;
        return is_signed && is_negative ? -most : most;
    }

    return is_negative ? -value : value;
}

long strtol(const char *text, char **end, int base)
{
    return (long)read_integer(text, end, base, LONG_MAX, 1);
}

unsigned long strtoul(const char *text, char **end, int base)
{
    return (unsigned long)read_integer(text, end, base, ULONG_MAX, 0);
}

long long strtoll(const char *text, char **end, int base)
{
    return (long long)read_integer(text, end, base, LLONG_MAX, 1);
}

unsigned long long strtoull(const char *text, char **end, int base)
{
    return read_integer(text, end, base, ULLONG_MAX, 0);
}

intmax_t strtoimax(const char *text, char **end, int base)
{
    return strtoll(text, end, base);
}

uintmax_t strtoumax(const char *text, char **end, int base)
{
    return strtoull(text, end, base);
}

int atoi(const char *text)
{
    return (int)strtol(text, NULL, 10);
}

long atol(const char *text)
{
    return strtol(text, NULL, 10);
}

long long atoll(const char *text)
{
    return strtoll(text, NULL, 10);
}
