/* Input under the data edit descriptors (FORTRAN 77, 13.5). A record that is too short counts as ending in blanks. */

#include <ctype.h>
#include "fortran.h"

#define LONGEST_NUMBER 400
#define IS_INTEGER_EDIT(letter) ((letter) == 'I' || (letter) == 'O' || (letter) == 'Z')

/* Copies a field in capitals, with its blanks dropped or, after the first character, made zeros. */
static int squeeze(const char *text, int length, int blanks_are_zeros, char *out)
{
    int count = 0;

    for (; length > 0 && count < LONGEST_NUMBER; length--, text++)
    {
        if (*text != ' ')
            out[count++] = toupper((unsigned char)*text);
        else if (blanks_are_zeros && count > 0)
            out[count++] = '0';
    }
    out[count] = '\0';
    return length == 0;
}

static int convert_integer(const char *text, int radix, const struct item *item)
{
    int is_negative = *text == '-';
    unsigned long long value = 0, limit = ~0ULL >> (64 - 8 * item->size);

    if (radix == 10)
        limit = limit / 2 + is_negative;
    for (text += is_negative || *text == '+'; *text != '\0'; text++)
    {
        int digit = isdigit((unsigned char)*text) ? *text - '0' : *text >= 'A' ? *text - 'A' + 10 : radix;
        if (digit >= radix || (value > 0xFFFFFFFF && value > (limit - digit) / radix))
            return 0;
        if ((value = value * radix + digit) > limit)
            return 0;
    }
    ftn_set_integer(item, is_negative ? -value : value);
    return 1;
}

/* Without a point the last digits are the fraction, and without an exponent the scale factor applies. */
static int convert_real(char *text, int digits, int scale, const struct item *item)
{
    char *mantissa = text + (*text == '-' || *text == '+'), *rest = mantissa + strspn(mantissa, "0123456789.");
    char *point = strchr(mantissa, '.'), *end = rest;
    long exponent = -scale;

    if (*rest != '\0')
    {
        char *number = rest + (*rest == 'E' || *rest == 'D' || *rest == 'Q');
        exponent = strtol(number, &end, 10);
        end = end == number && strlen(number) <= 1 && !isalpha((unsigned char)*number) ? strchr(number, '\0') : end;
    }
    if (*end != '\0' || point != strrchr(mantissa, '.') || exponent > 9999 || exponent < -9999)
        return 0;
    sprintf(rest, "E%ld", exponent - (point == NULL ? digits : 0));
    ftn_set_real(item, strtod(text, NULL));
    return 1;
}

static int convert_logical(const char *text, const struct item *item)
{
    text += *text == '.';
    if (*text != 'T' && *text != 'F')
        return 0;
    ftn_set_integer(item, *text == 'T');
    return 1;
}

void ftn_bad_data(struct statement *io, const struct edit *edit, const char *text, int length)
{
    const char *wanted = edit->letter == 'L' ? "T or F"
        : IS_INTEGER_EDIT(edit->letter) ? "an integer that fits its variable"
        : "a number";

    ftn_error(io, BAD_DATA, "'%.*s' is not %s", length > LONGEST_QUOTE ? LONGEST_QUOTE : length, text, wanted);
}

void ftn_convert(struct statement *io, const struct edit *edit, const struct item *item, const char *text, int length)
{
    char squeezed[LONGEST_NUMBER + 16];
    int fits = squeeze(text, length, io->format.blanks_are_zeros, squeezed), letter = edit->letter;

    if (letter == 'L')
        fits = convert_logical(squeezed, item);
    else if (IS_INTEGER_EDIT(letter))
        fits = fits && convert_integer(squeezed, letter == 'I' ? 10 : letter == 'O' ? 8 : 16, item);
    else
        fits = fits && convert_real(squeezed, edit->digits, io->format.scale, item);
    if (!fits)
        ftn_bad_data(io, edit, text, length);
}

void ftn_read_edited(struct statement *io, const struct edit *edit, const struct item *item)
{
    int width = edit->width > 0 ? edit->width : item->size, start = io->column;
    int length = start >= io->length ? 0 : io->length - start < width ? io->length - start : width;
    const char *text = io->record + start, *comma;

    io->column += width;
    if (edit->letter == 'A')
    {
        /* A field wider than its variable gives its last characters. */
        int skipped = width > item->size ? width - item->size : 0;
        FTN_ASSIGN(item->address, item->size, text + skipped, length > skipped ? length - skipped : 0);
        return;
    }

    /* A comma ends a field early, which spares a user at a terminal the counting of columns. */
    if ((comma = memchr(text, ',', length)) != NULL)
    {
        length = comma - text;
        io->column = start + length + 1;
    }
    ftn_convert(io, edit, item, text, length);
}
