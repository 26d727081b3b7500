/* Sets: words with a bit for each value from 0, the leftmost bit first. Words beyond a set's own count as empty. */

#include "pascal.h"

#define BIT(member) (0x80000000u >> ((member) % 32))
#define WORD(set, words, i) ((i) < (words) ? (set)[i] : 0)

void P_SET_INCLUDE(unsigned *set, int words, int low, int high)
{
    if (low <= high && (low < 0 || high >= 32 * words))
        P_OUT_OF_RANGE("SET MEMBER", low < 0 ? low : high, 0, 32 * words - 1);
    for (; low <= high; low++)
        set[low / 32] |= BIT(low);
}

void P_SET_UNION(unsigned *result, int words, const unsigned *a, int a_words, const unsigned *b, int b_words)
{
    for (int i = 0; i < words; i++)
        result[i] = WORD(a, a_words, i) | WORD(b, b_words, i);
}

void P_SET_INTERSECTION(unsigned *result, int words, const unsigned *a, int a_words, const unsigned *b, int b_words)
{
    for (int i = 0; i < words; i++)
        result[i] = WORD(a, a_words, i) & WORD(b, b_words, i);
}

void P_SET_DIFFERENCE(unsigned *result, int words, const unsigned *a, int a_words, const unsigned *b, int b_words)
{
    for (int i = 0; i < words; i++)
        result[i] = WORD(a, a_words, i) & ~WORD(b, b_words, i);
}

int P_SET_WITHIN(const unsigned *part, int words, const unsigned *whole, int whole_words)
{
    for (int i = 0; i < words; i++)
        if (part[i] & ~WORD(whole, whole_words, i))
            return 0;
    return 1;
}

void P_SET_CHECK(const unsigned *set, int words, int low, int high)
{
    for (int i = 0; i < words; i++)
    {
        int member = 32 * i;

        if (member >= low && member + 31 <= high)
            continue;
        for (unsigned rest = set[i]; rest != 0; rest <<= 1, member++)
            if ((rest & BIT(0)) && (member < low || member > high))
                P_OUT_OF_RANGE("SET MEMBER", member, low, high);
    }
}
