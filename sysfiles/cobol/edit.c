/* Edited pictures. */

#include "cobol.h"

/*
 * The symbols are the picture's, one for each position, but for these: C is CR and D is DB, f is the first symbol of
 * a floating string, and F is one of the others.
 */
struct mask
{
    char point;
    char currency;
    char floating;        /* $, + or -, or a blank */
    char blank_when_zero; /* B, or a blank */
    char symbols[];
};

#define HOLDS_DIGIT(symbol) ((symbol) == '9' || (symbol) == 'Z' || (symbol) == '*' || (symbol) == 'F')

/* What a sign, a currency sign or an insertion symbol shows. */
static byte shown(const struct mask *mask, char symbol, int is_negative)
{
    switch (symbol)
    {
    case '+':
        return is_negative ? '-' : '+';
    case '-':
        return is_negative ? '-' : BLANK;
    case '$':
        return mask->currency;
    case '.':
        return mask->point;
    case ',':
        return mask->point == '.' ? ',' : '.';
    case 'B':
        return BLANK;
    default:
        return symbol;
    }
}

/* Zero, where every digit may be replaced. */
static void edit_nothing(byte *out, const struct mask *mask, byte filler)
{
    const char *symbol;

    for (symbol = mask->symbols; *symbol; symbol++)
    {
        if (*symbol == 'C' || *symbol == 'D')
            *out++ = filler;
        if (*symbol != 'V')
            *out++ = *symbol == '.' && filler != BLANK ? mask->point : filler;
    }
}

void COB_EDIT(byte *out, const struct mask *mask, long long value)
{
    byte digits[MOST_DIGITS], *digit = digits, filler = BLANK;
    int count = 0, has_nine = 0, is_negative = value < 0, is_replacing = 0, is_significant = 0;
    const char *symbol;

    for (symbol = mask->symbols; *symbol; symbol++)
    {
        count += HOLDS_DIGIT(*symbol);
        has_nine |= *symbol == '9';
        filler = *symbol == '*' ? '*' : filler;
    }
    if (value == 0 && (!has_nine || (mask->blank_when_zero != BLANK && filler == BLANK)))
    {
        edit_nothing(out, mask, filler);
        return;
    }
    cob_spell(digits, count, value);
    for (symbol = mask->symbols; *symbol; symbol++)
    {
        int ends_zeros = *symbol == '9' || *symbol == '.' || *symbol == 'V' || (HOLDS_DIGIT(*symbol) && *digit != '0');
        if (ends_zeros && !is_significant && is_replacing && mask->floating != BLANK)
            out[-1] = shown(mask, mask->floating, is_negative);
        is_significant |= ends_zeros;
        is_replacing = !is_significant && (is_replacing || HOLDS_DIGIT(*symbol) || *symbol == 'f');
        if (*symbol == 'C' || *symbol == 'D')
        {
            memcpy(out, !is_negative ? "  " : *symbol == 'C' ? "CR" : "DB", 2);
            out += 2;
        }
        else if (*symbol != 'V')
        {
            *out++ = is_replacing ? filler : HOLDS_DIGIT(*symbol) ? *digit : shown(mask, *symbol, is_negative);
            digit += HOLDS_DIGIT(*symbol);
        }
    }
}

long long COB_DEEDIT(const byte *item, const struct mask *mask)
{
    long long value = 0;
    int is_negative = 0;
    const char *symbol;

    for (symbol = mask->symbols; *symbol; symbol++)
    {
        if (*symbol == 'V')
            continue;
        if (HOLDS_DIGIT(*symbol))
            value = 10 * value + (IS_DIGIT(*item) ? *item - '0' : 0);
        is_negative |= *item == '-' || ((*symbol == 'C' || *symbol == 'D') && *item == *symbol);
        item++;
    }
    return is_negative ? -value : value;
}

void COB_EDIT_TEXT(byte *out, const char *symbol, const byte *source, int length, int is_repeated)
{
    int taken = 0;

    for (; *symbol; symbol++)
    {
        if (is_repeated && taken == length)
            taken = 0;
        if (*symbol == 'A' || *symbol == 'X' || *symbol == '9')
            *out++ = taken < length ? source[taken++] : BLANK;
        else
            *out++ = *symbol == 'B' ? BLANK : *symbol;
    }
}
