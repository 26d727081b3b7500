/* What the parts of the COBOL run-time library share. Compiled programs call the routines named COB_ in capitals. */
#ifndef COBOL_H
#define COBOL_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef unsigned char byte;

/* Characters in memory. */
struct text
{
    byte *address;
    int length;
};

#define MOST_DIGITS 18
#define BLANK ' '
#define IS_DIGIT(c) ((unsigned)(c) - '0' <= 9)
#define SMALLER(a, b) ((a) < (b) ? (a) : (b))

/* A numeric item is described by a word: its size in bytes, how it holds its sign, and its usage. */
#define SIZE_OF(format) ((format) & 0xFF)
#define IS_SIGNED 0x100
#define SIGN_LEADS 0x200
#define SIGN_IS_SEPARATE 0x400
#define IS_BINARY 0x1000
#define IS_PACKED 0x2000

/* The limbs times BASE to the power of the exponent. The lowest limb comes first, and zero has none. */
#define BASE 10000
#define LIMBS 16
struct decimal
{
    int length;
    int exponent;
    int is_negative;
    const char *fault; /* why there is no value, as after a division by zero */
    short limbs[LIMBS];
};

/* The last `count` decimal digits of a magnitude, as characters. */
void cob_spell(byte *digits, int count, long long value);

/* A digit that carries a sign. */
byte cob_punch(byte digit, int is_negative);
byte cob_unpunch(byte punched, int *is_negative);

/* The digit of a decimal that is worth ten to this power. */
int cob_digit(const struct decimal *, int power);

int cob_starts_with(const byte *text, int length, struct text pattern);

/* The first place where a pattern occurs, or the text's length. */
int cob_find(const byte *text, int length, const byte *pattern, int size);

int COB_SIGN(const struct decimal *, const char *source, int line);
void COB_MOVE(byte *target, int size, const byte *source, int length);
void COB_CLOSE_FILES(void *owner);

/* Ends the program with a message that names a source line. */
void COB_FAIL(const char *source, int line, const char *format, ...);

#endif
