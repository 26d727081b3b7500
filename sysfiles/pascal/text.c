/* READ and WRITE on text files. */

#include <ctype.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "pascal.h"

/* Beyond this many decimals, zeros are written. */
#define MOST_DECIMALS 100
#define LONGEST_NUMBER 500

/* The character in the buffer variable, or EOF at the end of a line. */
static int peek(File **variable)
{
    return P_EOLN(variable) ? EOF : (unsigned char)*P_BUFFER(variable, 0);
}

static void skip_blanks(File **variable)
{
    while (peek(variable) == EOF || isspace(peek(variable)))
        P_GET(variable);
}

int P_READ_CHAR(File **variable)
{
    int c = (unsigned char)*P_BUFFER(variable, 0);

    P_GET(variable);
    return c;
}

int P_READ_TEXT(File **variable, char *text, int limit)
{
    int length = 0;

    while (length < limit && !P_EOLN(variable))
        text[length++] = P_READ_CHAR(variable);
    return length;
}

/* Moves characters from the file to the end of a number while they are among those given, up to a count. */
static int take(File **variable, char *number, const char *wanted, int most)
{
    int length = strlen(number);
    int count = 0;

    for (; count < most && peek(variable) > 0 && strchr(wanted, peek(variable)); count++)
    {
        if (length == LONGEST_NUMBER)
            p_file_fail(*variable, "THE NUMBER IS TOO LONG");
        number[length++] = P_READ_CHAR(variable);
    }
    number[length] = '\0';
    return count;
}

static int take_digits(File **variable, char *number)
{
    return take(variable, number, "0123456789", LONGEST_NUMBER + 1);
}

static void take_integer(File **variable, char *number)
{
    take(variable, number, "+-", 1);
    if (take_digits(variable, number) == 0)
        p_file_fail(*variable, "A NUMBER WAS EXPECTED");
}

long long P_READ_INTEGER(File **variable)
{
    char number[LONGEST_NUMBER + 1];
    long long value = 0;

    number[0] = '\0';
    skip_blanks(variable);
    take_integer(variable, number);
    for (const char *digit = number + !isdigit(number[0]); *digit; digit++)
    {
        if (value >= LLONG_MAX / 10 && (value > LLONG_MAX / 10 || *digit > '0' + LLONG_MAX % 10))
            p_file_fail(*variable, "THE NUMBER IS TOO LARGE FOR AN INTEGER");
        value = 10 * value + (*digit - '0');
    }
    return number[0] == '-' ? -value : value;
}

double P_READ_REAL(File **variable)
{
    char number[LONGEST_NUMBER + 1];
    int digits;

    number[0] = '\0';
    skip_blanks(variable);
    take(variable, number, "+-", 1);
    digits = take_digits(variable, number);
    if (take(variable, number, ".", 1))
        digits += take_digits(variable, number);
    if (digits == 0)
        p_file_fail(*variable, "A NUMBER WAS EXPECTED");
    if (take(variable, number, "EeLl", 1))
    {
        number[strlen(number) - 1] = 'E';
        take_integer(variable, number);
    }
    return strtod(number, NULL);
}

/* The compiler lists the names of an enumerated type's values in upper case, each followed by a blank. */
int P_NAME_LENGTH(const char *name)
{
    return strcspn(name, " ");
}

const char *P_NAME(const char *names, int value)
{
    for (; value > 0 && *names; value--)
        names += P_NAME_LENGTH(names) + 1;
    if (*names == '\0')
        P_FAIL("THE VALUE IS NOT ONE OF ITS ENUMERATED TYPE");
    return names;
}

int P_READ_NAME(File **variable, const char *names)
{
    char word[LONGEST_NUMBER];
    int length = 0;

    skip_blanks(variable);
    while (length < LONGEST_NUMBER && (isalnum(peek(variable)) || peek(variable) == '_'))
        word[length++] = toupper(P_READ_CHAR(variable));
    for (int value = 0; *names; value++, names += P_NAME_LENGTH(names) + 1)
        if (P_NAME_LENGTH(names) == length && memcmp(names, word, length) == 0)
            return value;
    p_file_fail(*variable, "A NAME OF THE ENUMERATED TYPE WAS EXPECTED");
    return 0;
}

static void repeat(File *file, int c, int count)
{
    char run[64];

    for (; count > 0; count -= sizeof run)
    {
        int length = count < (int)sizeof run ? count : sizeof run;

        p_write(file, memset(run, c, length), length);
    }
}

/*
 * Writes the blanks that bring something of this length to the right end of its field. A field that does not fit the
 * rest of a record starts the next one, so that no number is broken in two.
 */
static File *start_field(File **variable, int width, int length)
{
    File *file = p_in_mode(variable, WRITING);

    if (width < 0)
        P_OUT_OF_RANGE("FIELD WIDTH", width, 0, 0x7FFFFFFF);
    if (file->device == DISC && file->column > 0 && (width > length ? width : length) > file->limit - file->column)
        p_end_line(file);
    repeat(file, ' ', width - length);
    return file;
}

void P_WRITE_TEXT(File **variable, int width, const char *text, int length)
{
    if (width >= 0 && width < length)
        length = width;
    p_write(start_field(variable, width, length), text, length);
}

void P_WRITE_INTEGER(File **variable, int width, int value)
{
    char text[12];
    char *first = text + sizeof text;
    unsigned rest = value < 0 ? -(unsigned)value : value;
    int length;

    do
        *--first = '0' + rest % 10;
    while (rest /= 10);
    if (value < 0)
        *--first = '-';
    length = text + sizeof text - first;
    p_write(start_field(variable, width, length), first, length);
}

void P_WRITE_LONG(File **variable, int width, long long value)
{
    char text[24];
    int length = sprintf(text, "%lld", value);

    p_write(start_field(variable, width, length), text, length);
}

/* The sign or a blank, a digit, the point and the exponent take 7 places; decimals fill the rest of the field. */
void P_WRITE_FLOATING(File **variable, int width, double value)
{
    char text[MOST_DECIMALS + 20];
    double size = fabs(value);
    int decimals = width - (size >= 1e100 || (size < 1e-99 && size > 0) ? 8 : 7);
    int length = sprintf(text, "% .*E", decimals < 1 ? 1 : decimals > MOST_DECIMALS ? MOST_DECIMALS : decimals,
        value == 0 ? 0 : value);

    p_write(start_field(variable, width, length), text, length);
}

void P_WRITE_FIXED(File **variable, int width, double value, int decimals)
{
    char text[MOST_DECIMALS + 320];
    int zeros = decimals > MOST_DECIMALS ? decimals - MOST_DECIMALS : 0;
    int length;
    File *file;

    if (decimals < 0)
        P_OUT_OF_RANGE("COUNT OF DECIMALS", decimals, 0, 0x7FFFFFFF);

    /* Pascal rounds a half away from zero, and C to even. Only an exact half is moved by the last bit. */
    if (decimals < 16 && fmod(ldexp(fabs(value), decimals), 1) == 0.5 && fabs(value) * pow(10, decimals) < 1e14)
        value += ldexp(value, -52);
    length = sprintf(text, "%.*f", decimals - zeros, value == 0 ? 0 : value);
    file = start_field(variable, width, length + zeros);
    p_write(file, text, length);
    repeat(file, '0', zeros);
}
