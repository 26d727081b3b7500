/* Output under the data edit descriptors (FORTRAN 77, 13.5). A value that does not fit its field becomes asterisks. */

#include <math.h>
#include "fortran.h"

/* Room for the 309 digits of the largest double, a scale factor and the digits that a descriptor may ask for. */
#define LONGEST_NUMBER 1024

/* Puts a signed number at the right of a field. The zero before a point is left out if there is no room for it. */
static void justify(const struct format *format, int is_negative, const char *text, char *field, int width)
{
    int sign = is_negative ? '-' : format->shows_plus && *text != '\0' ? '+' : 0;
    int length = strlen(text);

    if (length + (sign != 0) > width && length > 2 && text[0] == '0' && text[1] == '.')
    {
        text++;
        length--;
    }
    memset(field, length + (sign != 0) > width ? '*' : ' ', width);
    if (length + (sign != 0) > width)
        return;
    memcpy(field + width - length, text, length);
    if (sign != 0)
        field[width - length - 1] = sign;
}

static void edit_fixed(const struct format *format, double value, int digits, char *field, int width)
{
    char text[LONGEST_NUMBER];

    sprintf(text, "%#.*f", digits, fabs(value));
    justify(format, value < 0 && text[strspn(text, "0.")] != '\0', text, field, width);
}

/* Rounds to so many significant digits. Returns the power of ten by which 0.digits must be multiplied. */
static int round_to(double value, int count, char *digits)
{
    int exponent;

    sprintf(digits, "%#.*e", count - 1, fabs(value));
    exponent = atoi(digits + count + 2);
    memmove(digits + 1, digits + 2, count - 1);
    digits[count] = '\0';
    return exponent + 1;
}

static void edit_exponential(const struct format *format, const struct edit *edit, double value, int scale, char *field)
{
    char digits[LONGEST_NUMBER], text[LONGEST_NUMBER];
    int count = scale > 0 ? edit->digits + 1 : edit->digits + scale;
    int exponent, length, places = edit->exponent > 0 ? edit->exponent : 2;

    memset(field, '*', edit->width);
    if (count < 1 || scale > count)
        return;
    exponent = round_to(value, count, digits) - scale;
    exponent = value == 0 ? 0 : exponent;
    length = scale > 0 ? sprintf(text, "%.*s.%s", scale, digits, digits + scale)
                       : sprintf(text, "0.%.*d%s", -scale, 0, digits);

    /* An exponent of three digits takes the place of its letter. */
    if (edit->exponent <= 0 && abs(exponent) > 99)
        places = 3;
    else
        text[length++] = edit->letter == 'D' ? 'D' : 'E';
    if (sprintf(text + length, "%+.*d", places, exponent) == places + 1)
        justify(format, value < 0, text, field, edit->width);
}

/* In list-directed output, the exponential form has one digit before the point and no more digits than the fixed. */
static void edit_general(const struct format *format, const struct edit *edit, double value, int is_listed, char *field)
{
    char digits[LONGEST_NUMBER];
    int blanks = edit->exponent > 0 ? edit->exponent + 2 : 4;
    int whole = edit->digits > 0 ? round_to(value, edit->digits, digits) : -1;
    struct edit exponential = *edit;

    if (whole >= 0 && whole <= edit->digits && edit->width > blanks)
    {
        edit_fixed(format, value, edit->digits - whole, field, edit->width - blanks);
        memset(field + edit->width - blanks, field[0] == '*' ? '*' : ' ', blanks);
        return;
    }
    exponential.digits -= is_listed;
    edit_exponential(format, &exponential, value, is_listed ? 1 : format->scale, field);
}

void ftn_edit_real(const struct format *format, const struct edit *edit, double value, int is_listed, char *field)
{
    if (value - value != 0)
        justify(format, value < 0, value != value ? "NaN" : edit->width > 8 ? "Infinity" : "Inf", field, edit->width);
    else if (edit->letter == 'G')
        edit_general(format, edit, value, is_listed, field);
    else if (edit->letter != 'F')
        edit_exponential(format, edit, value, edit->is_scientific ? 1 : format->scale, field);
    else
        edit_fixed(
            format, format->scale == 0 ? value : value * pow(10, format->scale), edit->digits, field, edit->width);
}

static void write_integer(struct statement *io, const struct edit *edit, const struct item *item)
{
    char text[LONGEST_NUMBER];
    unsigned long long value = ftn_integer(item);
    int is_negative = edit->letter == 'I' && (long long)value < 0;
    const char *form = edit->letter == 'I' ? "%.*llu" : edit->letter == 'O' ? "%.*llo" : "%.*llX";
    int length, width;

    value = is_negative ? -value : value & (~0ULL >> (64 - 8 * item->size));
    length = sprintf(text, form, edit->digits, value);
    width = edit->width > 0 ? edit->width : length + (is_negative || io->format.shows_plus);
    justify(&io->format, is_negative, text, ftn_reserve(io, width), width);
}

static void write_text(struct statement *io, const char *text, int length, int width)
{
    char *field = ftn_reserve(io, width);

    length = length < width ? length : width;
    memset(field, ' ', width - length);
    memcpy(field + width - length, text, length);
}

/* F0.d takes the least room, and so has no zero before the point. */
static void write_shortest(struct statement *io, struct edit edit, double value)
{
    char field[LONGEST_NUMBER];

    edit.width = LONGEST_NUMBER - 1;
    ftn_edit_real(&io->format, &edit, value, 0, field);
    field[edit.width] = '\0';
    edit.width -= strspn(field, " ");
    if (edit.digits > 0 && strncmp(field + strspn(field, " +-"), "0.", 2) == 0)
        edit.width--;
    ftn_edit_real(&io->format, &edit, value, 0, ftn_reserve(io, edit.width));
}

void ftn_write_edited(struct statement *io, const struct edit *edit, const struct item *item)
{
    switch (edit->letter)
    {
    case 'A':
        write_text(io, item->address, item->size, edit->width > 0 ? edit->width : item->size);
        break;
    case 'L':
        write_text(io, ftn_integer(item) ? "T" : "F", 1, edit->width);
        break;
    case 'I':
    case 'O':
    case 'Z':
        write_integer(io, edit, item);
        break;
    default:
        if (edit->width == 0)
            write_shortest(io, *edit, ftn_real(item));
        else
            ftn_edit_real(&io->format, edit, ftn_real(item), 0, ftn_reserve(io, edit->width));
        break;
    }
}
