/* Integer arithmetic and random numbers. */
#include "libc.h"
#include <inttypes.h>
#include <stdlib.h>

#define DIVISION(name, type, result) \
    result name(type dividend, type divisor) \
    { \
        result r; \
        r.quot = dividend / divisor; \
        r.rem = dividend - r.quot * divisor; \
        return r; \
    }

DIVISION(div, int, div_t)
DIVISION(ldiv, long, ldiv_t)
DIVISION(lldiv, long long, lldiv_t)

int abs(int n) { return n < 0 ? -n : n; }
long labs(long n) { return n < 0 ? -n : n; }
long long llabs(long long n) { return n < 0 ? -n : n; }
intmax_t imaxabs(intmax_t n) { return llabs(n); }

static uint64_t state = 1;

void srand(unsigned seed)
{
    state = seed;
}

/* The high bits of a linear congruential generator with Knuth's MMIX constants. */
int rand(void)
{
    state = state * 6364136223846793005ULL + 1442695040888963407ULL;
    return (int)(state >> 33);
}
