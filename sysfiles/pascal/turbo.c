/* What the routines of Turbo Pascal need beyond HP's. */

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include "pascal.h"

int P_CLAMP(int value, int most)
{
    return value < 0 ? 0 : value > most ? most : value;
}

void P_CHANGE_CASE(String *string, int to_upper)
{
    for (int i = 0; i < string->length; i++)
        string->text[i] = (to_upper ? toupper : tolower)((unsigned char)string->text[i]);
}

double P_WHOLE_PART(double x)
{
    return x < 0 ? ceil(x) : floor(x);
}

/* Gives 0, or the position of the first character that is no part of a number; the number is then 0. */
int P_VAL(const char *text, int length, void *number, int is_real)
{
    char copy[256], *end;

    snprintf(copy, sizeof copy, "%.*s", length, text);
    if (is_real)
        *(double *)number = strtod(copy, &end);
    else
        *(long long *)number = strtoll(copy, &end, 10);
    if (length > 0 && end == copy + length)
        return 0;
    *(long long *)number = 0;
    return end - copy + 1;
}

void P_RANDOMIZE(void)
{
    srand(time(NULL));
}

/* 24 bits, so that a real holds it exactly and it stays below 1. */
float P_RANDOM(void)
{
    return (rand() % 4096 * 4096 + rand() % 4096) / 16777216.0f;
}

int P_RANDOM_BELOW(int count)
{
    return (P_RANDOM() + P_RANDOM() / 16777216.0) * count;
}
