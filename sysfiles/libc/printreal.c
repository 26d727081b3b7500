/* printf's floating-point conversions. Every digit is exact, and ties round to even. */
#include "format.h"
#include "real.h"
#include <math.h>
#include <string.h>

/* Writes the digits at places from..to-1, counted from the first significant one; zeros lie on both sides. */
static void emit_digits(printer *p, const decimal *d, int from, int to)
{
    int first = MAX(from, 0), end = MIN(to, d->count);

    __repeat(p, '0', MIN(to, 0) - from);
    if (end > first)
        __emit(p, d->digits + first, end - first);

    __repeat(p, '0', to - MAX(first, d->count));
}

/* Lays out digits with `point` of them before the point, `places` after it, and then the suffix. */
static void print_digits(printer *p, const char *prefix, const decimal *d, int point, int places, const char *suffix)
{
    int whole = MAX(point, 1);
    int has_point = places > 0 || p->flags & ALTERNATE;
    int trailing = __open_field(p, prefix, whole + has_point + places + strlen(suffix));

    emit_digits(p, d, point - whole, point);
    __emit(p, ".", has_point);
    emit_digits(p, d, point, point + places);
    __emit(p, suffix, strlen(suffix));
    __repeat(p, ' ', trailing);
}

static char *exponent_text(char buffer[8], int letter, int exponent, int least_digits)
{
    char *text = buffer + 7;

    *text = 0;
    for (int rest = exponent < 0 ? -exponent : exponent; rest || least_digits > 0; rest /= 10, least_digits--)
        *--text = (char)('0' + rest % 10);

    *--text = exponent < 0 ? '-' : '+';
    *--text = (char)letter;
    return text;
}

static void print_hexadecimal(printer *p, const char *sign, double x)
{
    enum { PLACES = FRACTION_BITS / 4 };
    const char *digits = p->letter == 'A' ? "0123456789ABCDEFXP" : "0123456789abcdefxp";
    char prefix[4], buffer[8];
    decimal d;
    int exponent;
    uint64_t bits = __significand(x, &exponent);

    if (p->precision >= 0 && p->precision < PLACES)
    {
        uint64_t unit = 1ULL << 4 * (PLACES - p->precision);
        bits = (bits + unit / 2 - !(bits & unit)) & -unit;
    }

    d.count = 1;
    for (int i = 0; i <= PLACES; i++)
    {
        d.digits[i] = digits[(int)(bits >> 4 * (PLACES - i)) & 15];
        d.count = d.digits[i] == '0' ? d.count : i + 1;
    }

    strncat(strcat(strcpy(prefix, sign), "0"), digits + 16, 1);
    print_digits(p, prefix, &d, 1, p->precision < 0 ? d.count - 1 : p->precision,
        exponent_text(buffer, digits[17], x == 0 ? 0 : exponent + FRACTION_BITS, 1));
}

static void print_decimal(printer *p, const char *sign, double x)
{
    char buffer[8];
    decimal d;
    int exponent, style = p->letter | 0x20;
    int places = p->precision < 0 ? 6 : p->precision;
    uint64_t significand = __significand(x, &exponent);

    __expand(&d, significand, exponent);
    __round_decimal(&d, style == 'f' ? d.point + places : style == 'e' ? places + 1 : MAX(places, 1));
    if (style == 'g')
    {
        int significant = p->flags & ALTERNATE ? MAX(places, 1) : d.count;
        style = d.point > -4 && d.point <= MAX(places, 1) ? 'f' : 'e';
        places = MAX(significant - (style == 'f' ? d.point : 1), 0);
    }

    if (style == 'f')
        print_digits(p, sign, &d, d.point, places, "");
    else
        print_digits(p, sign, &d, 1, places, exponent_text(buffer, p->letter < 'a' ? 'E' : 'e', d.point - 1, 2));
}

void __print_real(printer *p, double x)
{
    const char *sign = signbit(x) ? "-" : p->flags & PLUS ? "+" : p->flags & BLANK ? " " : "";
    int is_upper = p->letter < 'a';

    if (!isfinite(x))
    {
        p->flags &= ~ZEROS;
        int trailing = __open_field(p, sign, 3);
        __emit(p, isnan(x) ? (is_upper ? "NAN" : "nan") : is_upper ? "INF" : "inf", 3);
        __repeat(p, ' ', trailing);
    }
    else if (p->letter == 'a' || p->letter == 'A')
    {
        print_hexadecimal(p, sign, x);
    }
    else
    {
        print_decimal(p, sign, x);
    }
}
