/* What GCC's code calls where PA-RISC has no instruction. The names are those of GCC's internals manual. */
#include <stdint.h>

int64_t __muldi3(int64_t a, int64_t b) { return a * b; }
int64_t __divdi3(int64_t a, int64_t b) { return a / b; }
int64_t __moddi3(int64_t a, int64_t b) { return a % b; }
uint64_t __udivdi3(uint64_t a, uint64_t b) { return a / b; }
uint64_t __umoddi3(uint64_t a, uint64_t b) { return a % b; }
int64_t __negdi2(int64_t a) { return -a; }
int64_t __ashldi3(int64_t a, int count) { return a << count; }
int64_t __ashrdi3(int64_t a, int count) { return a >> count; }
uint64_t __lshrdi3(uint64_t a, int count) { return a >> count; }

int64_t __divmoddi4(int64_t a, int64_t b, int64_t *remainder)
{
    if (remainder)
        *remainder = a % b;
    return a / b;
}

uint64_t __udivmoddi4(uint64_t a, uint64_t b, uint64_t *remainder)
{
    if (remainder)
        *remainder = a % b;
    return a / b;
}

/* 0 for less, 1 for equal, 2 for greater. */
int __cmpdi2(int64_t a, int64_t b) { return (a >= b) + (a > b); }
int __ucmpdi2(uint64_t a, uint64_t b) { return (a >= b) + (a > b); }

int __popcountdi2(uint64_t a)
{
    int count = 0;

    for (; a; a &= a - 1)
        count++;
    return count;
}

int __clzdi2(uint64_t a)
{
    int count = 64;

    for (; a; a >>= 1)
        count--;
    return count;
}

int __ctzdi2(uint64_t a) { return __popcountdi2(~a & (a - 1)); }
int __ffsdi2(uint64_t a) { return a ? __ctzdi2(a) + 1 : 0; }
int __paritydi2(uint64_t a) { return __popcountdi2(a) & 1; }

int __popcountsi2(uint32_t a) { return __popcountdi2(a); }
int __clzsi2(uint32_t a) { return __clzdi2(a) - 32; }
int __ctzsi2(uint32_t a) { return __ctzdi2(a); }
int __ffssi2(uint32_t a) { return __ffsdi2(a); }
int __paritysi2(uint32_t a) { return __paritydi2(a); }

uint32_t __bswapsi2(uint32_t a) { return a << 24 | (a & 0xFF00) << 8 | (a >> 8 & 0xFF00) | a >> 24; }
uint64_t __bswapdi2(uint64_t a) { return (uint64_t)__bswapsi2(a) << 32 | __bswapsi2(a >> 32); }

double __powidf2(double base, int exponent)
{
    double product = 1;

    for (unsigned rest = exponent < 0 ? -(unsigned)exponent : exponent; rest; rest >>= 1, base *= base)
        if (rest & 1)
            product *= base;
    return exponent < 0 ? 1 / product : product;
}

float __powisf2(float base, int exponent) { return __powidf2(base, exponent); }
