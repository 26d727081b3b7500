/* Classes of characters. There is no table, so an XL that does not share data can use them all. */
#include "libc.h"
#include <ctype.h>
#include <limits.h>

#define BETWEEN(c, first, last) ((unsigned)((c) - (first)) <= (last) - (first))
#define IS_LETTER(c) BETWEEN((c) | 0x20, 'a', 'z')

int isalnum(int c) { return IS_LETTER(c) || IS_DIGIT(c); }
int isalpha(int c) { return IS_LETTER(c); }
int isascii(int c) { return BETWEEN(c, 0, 0x7F); }
int isblank(int c) { return c == ' ' || c == '\t'; }
int iscntrl(int c) { return BETWEEN(c, 0, 0x1F) || c == 0x7F; }
int isdigit(int c) { return IS_DIGIT(c); }
int isgraph(int c) { return BETWEEN(c, '!', '~'); }
int islower(int c) { return BETWEEN(c, 'a', 'z'); }
int isprint(int c) { return BETWEEN(c, ' ', '~'); }
int ispunct(int c) { return BETWEEN(c, '!', '~') && !IS_LETTER(c) && !IS_DIGIT(c); }
int isspace(int c) { return IS_SPACE(c); }
int isupper(int c) { return BETWEEN(c, 'A', 'Z'); }
int isxdigit(int c) { return IS_DIGIT(c) || BETWEEN(c | 0x20, 'a', 'f'); }
int toascii(int c) { return c & 0x7F; }
int tolower(int c) { return BETWEEN(c, 'A', 'Z') ? _tolower(c) : c; }
int toupper(int c) { return BETWEEN(c, 'a', 'z') ? _toupper(c) : c; }

int __digit_value(int c)
{
    return IS_DIGIT(c) ? c - '0' : IS_LETTER(c) ? (c | 0x20) - 'a' + 10 : INT_MAX;
}
