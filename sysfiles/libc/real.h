/* The insides of a double, and its exact decimal form. */
#ifndef REAL_H
#define REAL_H

#include "libc.h"

#define FRACTION_BITS 52
#define EXPONENT_BIAS 1023
#define HIDDEN_BIT (1ULL << FRACTION_BITS)
#define SIGN_BIT (1ULL << 63)

typedef union
{
    double value;
    uint64_t bits;
} real;

/* A number halfway between two doubles has at most 768 significant digits. */
#define MOST_DIGITS 800

/* 0.digits times 10 to the power `point`. The digits neither start nor end with 0, and zero has none. */
typedef struct
{
    int count, point;
    char digits[MOST_DIGITS + 1];
} decimal;

/* Returns the integer m for which the magnitude of a finite x is m times 2 to the power *exponent. */
uint64_t __significand(double x, int *exponent);

/* Writes out significand times 2 to the power `exponent`, exactly. */
void __expand(decimal *, uint64_t significand, int exponent);

/* Rounds to so many significant digits, ties to even. */
void __round_decimal(decimal *, int digits);

#endif
