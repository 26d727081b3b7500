/* What the parts of printf and scanf share. */
#ifndef FORMAT_H
#define FORMAT_H

#include "stream.h"

/* The body of a function that hands the `arguments` after its `format` to another. */
#define FORWARD(call) \
    va_list arguments; \
    va_start(arguments, format); \
    int result = call; \
    va_end(arguments); \
    return result

enum { LEFT = 1, PLUS = 2, BLANK = 4, ALTERNATE = 8, ZEROS = 16 };

/* Where printf writes, and the conversion that it is at. */
typedef struct
{
    FILE *stream;
    size_t count;
    int has_failed;
    int flags, width, precision, letter;    /* The precision is negative if none is given. */
} printer;

void __emit(printer *, const char *text, size_t length);
void __repeat(printer *, char c, int count);

/* Writes what precedes a body of this length: blanks, the prefix, zeros. Returns the blanks to follow it. */
int __open_field(printer *, const char *prefix, size_t length);

void __print_real(printer *, double);

/* The size in bytes that hh, h, l, ll, j, z, t or L asks for, reading it; 0 if there is none. */
int __read_size(const char **format);

/* Reads the digits of a width or a precision. */
int __read_count(const char **format);

void __store_integer(void *target, int size, uint64_t value);

#endif
