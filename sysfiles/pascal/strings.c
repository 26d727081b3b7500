/* Strings and packed arrays of characters. Positions count from 1. */

#include <ctype.h>
#include <string.h>
#include "pascal.h"

static void check_length(int length, int limit)
{
    if (length < 0 || length > limit)
        P_OUT_OF_RANGE("STRING LENGTH", length, 0, limit);
}

/* The position just after the last character is valid too. */
static void check_position(int position, int length)
{
    if (position < 1 || position > length + 1)
        P_OUT_OF_RANGE("STRING POSITION", position, 1, length + 1);
}

const char *P_PART(const char *text, int length, int position, int count)
{
    check_position(position, length);
    check_length(count, length - position + 1);
    return text + position - 1;
}

void P_PAD(char *array, int size, const char *text, int length)
{
    check_length(length, size);
    memmove(array, text, length);
    memset(array + length, ' ', size - length);
}

int P_COMPARE(const unsigned char *a, int a_length, const unsigned char *b, int b_length, int pads)
{
    int filler = pads ? ' ' : -1;

    for (int i = 0; i < a_length || i < b_length; i++)
    {
        int difference = (i < a_length ? a[i] : filler) - (i < b_length ? b[i] : filler);

        if (difference != 0)
            return difference;
    }
    return 0;
}

int P_FIND(const char *text, int length, const char *pattern, int pattern_length)
{
    for (int i = 0; i + pattern_length <= length; i++)
        if (memcmp(text + i, pattern, pattern_length) == 0)
            return i + 1;
    return 0;
}

int P_LEADING_BLANKS(const char *text, int length)
{
    int count = 0;

    while (count < length && text[count] == ' ')
        count++;
    return count;
}

int P_TRIMMED_LENGTH(const char *text, int length)
{
    while (length > 0 && text[length - 1] == ' ')
        length--;
    return length;
}

/* HEX, OCTAL and BINARY. */
int P_DIGITS(const char *text, int length, unsigned radix)
{
    unsigned value = 0;

    length = P_TRIMMED_LENGTH(text, length);
    for (int i = P_LEADING_BLANKS(text, length); i < length; i++)
    {
        int c = toupper((unsigned char)text[i]);
        unsigned digit = isdigit(c) ? c - '0' : isxdigit(c) ? c - 'A' + 10 : radix;

        if (digit >= radix || value > 0xFFFFFFFFu / radix)
            P_FAIL("THE STRING IS NO 32-BIT NUMBER IN THIS BASE");
        value = value * radix + digit;
    }
    return value;
}

void P_STRING_RESIZE(String *string, int limit, int length)
{
    check_length(length, limit);
    string->length = length;
}

void P_STRING_SET(String *string, int limit, const char *text, int length)
{
    P_STRING_RESIZE(string, limit, length);
    memmove(string->text, text, length);
}

void P_STRING_OVERLAY(String *string, int limit, const char *text, int length, int position)
{
    check_position(position, string->length);
    if (position - 1 + length > string->length)
        P_STRING_RESIZE(string, limit, position - 1 + length);
    memmove(string->text + position - 1, text, length);
}

void P_STRING_APPEND(String *string, int limit, const char *text, int length)
{
    P_STRING_OVERLAY(string, limit, text, length, string->length + 1);
}

void P_STRING_REPEAT(String *string, int limit, const char *text, int length, int count)
{
    for (; count > 0 && length > 0; count--)
        P_STRING_APPEND(string, limit, text, length);
}

void P_STRING_INSERT(String *string, int limit, const char *text, int length, int position)
{
    char *place = string->text + position - 1;
    int rest = string->length - position + 1;

    check_position(position, string->length);
    P_STRING_RESIZE(string, limit, string->length + length);
    memmove(place + length, place, rest);
    memcpy(place, text, length);
}

void P_STRING_DELETE(String *string, int position, int count)
{
    char *place = (char *)P_PART(string->text, string->length, position, count);

    string->length -= count;
    memmove(place, place + count, string->length - position + 1);
}
