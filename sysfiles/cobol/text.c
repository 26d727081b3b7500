/* Moving, comparing and classifying characters. */

#include "cobol.h"

/* Up to this size a loop costs less than the external calls of libc. */
#define SHORT_MOVE 64

void COB_MOVE(byte *target, int size, const byte *source, int length)
{
    int i;

    length = SMALLER(length, size);
    if (size > SHORT_MOVE || (target > source && target < source + length))
    {
        memmove(target, source, length);
        memset(target + length, BLANK, size - length);
        return;
    }
    for (i = 0; i < length; i++)
        target[i] = source[i];
    for (; i < size; i++)
        target[i] = BLANK;
}

void COB_MOVE_RIGHT(byte *target, int size, const byte *source, int length)
{
    int taken = SMALLER(length, size);

    memmove(target + size - taken, source + length - taken, taken);
    memset(target, BLANK, size - taken);
}

void COB_FILL(byte *target, int size, const byte *pattern, int length)
{
    int done = SMALLER(length, size);

    if (length == 1)
    {
        memset(target, *pattern, size);
        return;
    }
    for (memcpy(target, pattern, done); done < size; done *= 2)
        memcpy(target + done, target, SMALLER(done, size - done));
}

/* `ranks` is the collating sequence, or null for ASCII. */
static int difference(byte a, byte b, const byte *ranks)
{
    return ranks == NULL ? a - b : ranks[a] - ranks[b];
}

int COB_COMPARE(const byte *left, int left_length, const byte *right, int right_length, const byte *ranks)
{
    int result = 0, i;

    for (i = 0; result == 0 && (i < left_length || i < right_length); i++)
    {
        byte a = i < left_length ? left[i] : BLANK, b = i < right_length ? right[i] : BLANK;
        if (a != b)
            result = difference(a, b, ranks);
    }
    return result;
}

int COB_COMPARE_ALL(const byte *text, int length, const byte *pattern, int size, const byte *ranks)
{
    int result = 0, i, j = 0;

    for (i = 0; result == 0 && i < length; i++)
    {
        if (text[i] != pattern[j])
            result = difference(text[i], pattern[j], ranks);
        j = j + 1 == size ? 0 : j + 1;
    }
    return result;
}

int COB_IS_OF_CLASS(const byte *text, int length, const byte *members, int count)
{
    while (length > 0 && memchr(members, text[length - 1], count) != NULL)
        length--;
    return length == 0;
}

int cob_starts_with(const byte *text, int length, struct text pattern)
{
    return pattern.length > 0 && pattern.length <= length && *text == *pattern.address
        && memcmp(text, pattern.address, pattern.length) == 0;
}

int cob_find(const byte *text, int length, const byte *pattern, int size)
{
    int at;

    for (at = 0; size > 0 && at + size <= length; at++)
    {
        if (text[at] == *pattern && memcmp(text + at, pattern, size) == 0)
            return at;
    }
    return length;
}

static void change_case(byte *target, const byte *source, int length, byte from, byte to)
{
    for (; length > 0; length--, source++)
        *target++ = (unsigned)(*source - from) <= 'Z' - 'A' ? *source - from + to : *source;
}

void COB_UPPER_CASE(byte *target, const byte *source, int length)
{
    change_case(target, source, length, 'a', 'A');
}

void COB_LOWER_CASE(byte *target, const byte *source, int length)
{
    change_case(target, source, length, 'A', 'a');
}

void COB_REVERSE(byte *target, const byte *source, int length)
{
    while (length > 0)
        *target++ = source[--length];
}
