/* DISPLAY and ACCEPT: $STDLIST, $STDINX and the clock. */

#include <time.h>
#include "cobol.h"
#include "mpefile.h"

#pragma intrinsic PRINT, READX, CLOCK

#define FRACTION_SHOWN 18

static byte output[1024];
static int output_length;
static byte input[LONGEST_RECORD];

void COB_DISPLAY_END(int advances)
{
    if (advances || output_length > 0)
        PRINT(output, -output_length, advances ? 0 : STAY_ON_LINE);
    output_length = 0;
}

static void put(byte c)
{
    if (output_length == sizeof output)
        COB_DISPLAY_END(0);
    output[output_length++] = c;
}

void COB_DISPLAY(const byte *text, int length)
{
    while (length-- > 0)
        put(*text++);
}

/* Shows every place of the picture, and any higher digits that a binary item holds. `sign` is L, T or a blank. */
void COB_DISPLAY_NUMBER(long long value, int count, int scale, int sign, int point)
{
    byte digits[MOST_DIGITS + 1];
    int place = sizeof digits;

    cob_spell(digits, sizeof digits, value);
    while (place > count && place > scale && digits[sizeof digits - place] == '0')
        place--;
    if (sign == 'L')
        put(value < 0 ? '-' : '+');
    for (; place > SMALLER(scale, 0); place--)
    {
        if (place == scale)
            put(point);
        put(place > 0 ? digits[sizeof digits - place] : '0');
    }
    if (sign == 'T')
        put(value < 0 ? '-' : '+');
}

/* A function's value, which has no picture. */
void COB_DISPLAY_DECIMAL(const struct decimal *n, int point, const char *source, int line)
{
    int power = 4 * (n->exponent + n->length), last = -FRACTION_SHOWN;

    if (COB_SIGN(n, source, line) < 0)
        put('-');
    while (power > 0 && cob_digit(n, power) == 0)
        power--;
    while (last < 0 && cob_digit(n, last) == 0)
        last++;
    for (power = power < 0 ? 0 : power; power >= last; power--)
    {
        if (power == -1)
            put(point);
        put('0' + cob_digit(n, power));
    }
}

/* Unless `digits` is 0, a line that starts with more digits than that is cut after them. */
byte *COB_ACCEPT(int *length, int digits, const char *source, int line)
{
    int leading = 0;

    *length = READX(input, -(int)sizeof input);
    if (ccode() != CCE)
        COB_FAIL(source, line, "ACCEPT found no more input");
    while (leading < SMALLER(*length, digits) && IS_DIGIT(input[leading]))
        leading++;
    if (digits > 0 && leading == digits && *length > digits && IS_DIGIT(input[digits]))
        *length = digits;
    return input;
}

/* DATE, DAY, DAY-OF-WEEK, TIME, CURRENT-DATE, TIME-OF-DAY, the same for DISPLAY, and FUNCTION CURRENT-DATE. */
int COB_CLOCK(char *text, int format)
{
    static const char *const layouts[] = {
        "%y%m%d", "%y%j", "%u", "%H%M%S%%d0", "%m/%d/%y", "%H%M%S", "%H:%M:%S", "%Y%m%d%H%M%S%%d0+0000"
    };
    char with_tenths[32];
    time_t now = time(NULL);

    strftime(with_tenths, sizeof with_tenths, layouts[format], localtime(&now));
    return sprintf(text, with_tenths, CLOCK() & 0xFF);
}
