/* What every part of the library shares.
 *
 * The same objects go into LIBC.LIB.SYS and XL.PUB.SYS. A program that is linked with LIBCINIT
 * has an errno and standard streams of its own, so the library reaches both through pointers.
 * Nothing here needs the C start-up: other languages' run-times call in without it. */
#ifndef LIBC_H
#define LIBC_H

#include <errno.h>
#include <stdint.h>
#include <stdio.h>

/* A program's own function of the same name wins over ours, with no duplicate error. */
#pragma SECONDARY_DEF

extern int *__errno_at;
extern FILE *__standard_streams;

#define ERRNO (*__errno_at)
#define STANDARD_INPUT (&__standard_streams[0])
#define STANDARD_OUTPUT (&__standard_streams[1])
#define STANDARD_ERROR (&__standard_streams[2])

/* Sets errno; its value is -1. */
#define FAIL(cause) (ERRNO = (cause), -1)

#define COUNT(array) (sizeof(array) / sizeof(array)[0])
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define IS_DIGIT(c) ((unsigned)((c) - '0') < 10)
#define IS_SPACE(c) ((c) == ' ' || (unsigned)((c) - '\t') < 5)

/* The value of a digit in bases up to 36; more for any other character. */
int __digit_value(int c);

/* Prints a line on the standard error stream, and aborts. */
void __fatal(const char *message);

#endif
