/* CHARACTER operations. The shorter of two strings counts as ending in blanks. */

#include "fortran.h"

void FTN_ASSIGN(char *target, int target_length, const char *source, int source_length)
{
    int count = source_length < target_length ? source_length : target_length;

    memmove(target, source, count);
    memset(target + count, ' ', target_length - count);
}

int FTN_COMPARE(const unsigned char *left, int left_length, const unsigned char *right, int right_length)
{
    int i, difference = 0;

    for (i = 0; difference == 0 && (i < left_length || i < right_length); i++)
        difference = (i < left_length ? left[i] : ' ') - (i < right_length ? right[i] : ' ');
    return difference;
}

int FTN_INDEX(const char *text, int length, const char *sought, int sought_length)
{
    int i;

    for (i = 0; i + sought_length <= length; i++)
    {
        if (memcmp(text + i, sought, sought_length) == 0)
            return i + 1;
    }
    return 0;
}

int FTN_LEN_TRIM(const char *text, int length)
{
    while (length > 0 && text[length - 1] == ' ')
        length--;
    return length;
}

void FTN_ADJUSTL(char *result, const char *text, int length)
{
    int blanks = 0;

    while (blanks < length && text[blanks] == ' ')
        blanks++;
    FTN_ASSIGN(result, length, text + blanks, length - blanks);
}

void FTN_ADJUSTR(char *result, const char *text, int length)
{
    int used = FTN_LEN_TRIM(text, length);

    memmove(result + length - used, text, used);
    memset(result, ' ', length - used);
}
