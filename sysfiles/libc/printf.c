/* The printf family, but for its floating-point conversions. */
#include "format.h"
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

void __emit(printer *p, const char *text, size_t length)
{
    p->count += length;
    if (length > 0 && __put(p->stream, text, length) < 0)
        p->has_failed = 1;
}

void __repeat(printer *p, char c, int count)
{
    const char *run = c == ' ' ? "                " : "0000000000000000";

    for (; count > 0; count -= 16)
        __emit(p, run, MIN(count, 16));
}

int __open_field(printer *p, const char *prefix, size_t length)
{
    size_t prefix_length = *prefix ? strlen(prefix) : 0;
    int padding = p->width - (int)(prefix_length + length);

    if (padding > 0 && !(p->flags & (LEFT | ZEROS)))
        __repeat(p, ' ', padding);

    if (prefix_length > 0)
        __emit(p, prefix, prefix_length);

    if (padding > 0 && (p->flags & (LEFT | ZEROS)) == ZEROS)
        __repeat(p, '0', padding);

    return p->flags & LEFT ? padding : 0;
}

static void print_text(printer *p, const char *text, size_t length)
{
    p->flags &= ~ZEROS;
    int trailing = __open_field(p, "", length);
    __emit(p, text, length);
    __repeat(p, ' ', trailing);
}

static void print_string(printer *p, const char *text)
{
    print_text(p, text, p->precision < 0 ? strlen(text) : strnlen(text, p->precision));
}

static void print_wide_text(printer *p, const wchar_t *text)
{
    char bytes[MB_CUR_MAX];
    size_t count = 0, length = 0;

    for (; text[count]; count++)
    {
        int size = wctomb(bytes, text[count]);
        p->has_failed |= size < 0;
        if (size < 0 || length + size > (size_t)p->precision)
            break;

        length += size;
    }

    int trailing = __open_field(p, "", length);
    for (size_t i = 0; i < count; i++)
        __emit(p, bytes, wctomb(bytes, text[i]));

    __repeat(p, ' ', trailing);
}

/* Writes digits leftward from `end`, and returns the first. Zero has none. */
static char *integer_digits(char *end, uint64_t value, int letter)
{
    if (letter == 'o' || letter == 'x' || letter == 'X' || letter == 'p')
    {
        const char *digits = letter == 'X' ? "0123456789ABCDEF" : "0123456789abcdef";
        for (int bits = letter == 'o' ? 3 : 4; value; value >>= bits)
            *--end = digits[(int)value & ((1 << bits) - 1)];

        return end;
    }

    for (; value > UINT32_MAX; value /= 10)
        *--end = (char)('0' + value % 10);

    for (uint32_t word = (uint32_t)value, rest; word; word = rest)
    {
        rest = word / 10;
        *--end = (char)('0' + word - 10 * rest);
    }

    return end;
}

static void print_integer(printer *p, uint64_t magnitude, const char *prefix)
{
    char buffer[24], *end = buffer + sizeof buffer;
    char *digits = integer_digits(end, magnitude, p->letter);
    int length = end - digits;
    int zeros = MAX((p->precision < 0 ? 1 : p->precision) - length, p->letter == 'o' && p->flags & ALTERNATE);

    if (p->precision >= 0)
        p->flags &= ~ZEROS;

    int trailing = __open_field(p, prefix, zeros + length);
    __repeat(p, '0', zeros);
    __emit(p, digits, length);
    __repeat(p, ' ', trailing);
}

static void print_signed(printer *p, va_list *arguments, int size)
{
    int64_t value = size == sizeof(long long) ? va_arg(*arguments, long long) : va_arg(*arguments, int);

    value = size == sizeof(char) ? (signed char)value : size == sizeof(short) ? (short)value : value;
    print_integer(p, value < 0 ? -(uint64_t)value : (uint64_t)value,
        value < 0 ? "-" : p->flags & PLUS ? "+" : p->flags & BLANK ? " " : "");
}

static void print_unsigned(printer *p, va_list *arguments, int size)
{
    uint64_t value = size == sizeof(long long) ? va_arg(*arguments, unsigned long long) : va_arg(*arguments, unsigned);

    value = size == sizeof(char) ? (unsigned char)value : size == sizeof(short) ? (unsigned short)value : value;
    print_integer(
        p, value, !(p->flags & ALTERNATE) || value == 0 ? "" : p->letter == 'x' ? "0x" : p->letter == 'X' ? "0X" : "");
}

static int flag_of(char c)
{
    switch (c)
    {
    case '-': return LEFT;
    case '+': return PLUS;
    case ' ': return BLANK;
    case '#': return ALTERNATE;
    case '0': return ZEROS;
    default: return 0;
    }
}

/* specification: {flag} [width] [. precision], each number perhaps a * */
static const char *read_specification(printer *p, const char *format, va_list *arguments)
{
    p->flags = p->width = 0;
    p->precision = -1;
    if (*format > '9')
        return format;

    for (int flag; (flag = flag_of(*format)) != 0; format++)
        p->flags |= flag;

    p->width = *format == '*' ? (format++, va_arg(*arguments, int)) : __read_count(&format);
    if (p->width < 0)
    {
        p->flags |= LEFT;
        p->width = -p->width;
    }

    if (*format == '.')
        p->precision = *++format == '*' ? (format++, va_arg(*arguments, int)) : __read_count(&format);

    return format;
}

static void print_character(printer *p, int c, int is_wide)
{
    char bytes[MB_CUR_MAX];

    bytes[0] = (char)c;
    int length = is_wide ? wctomb(bytes, c) : 1;
    p->has_failed |= length < 0;
    print_text(p, bytes, MAX(length, 0));
}

/* Returns 0 for a letter that is no conversion. */
static int convert(printer *p, va_list *arguments, int size)
{
    const char *text;

    switch (p->letter)
    {
    case 'd': case 'i':
        print_signed(p, arguments, size);
        return 1;
    case 'u': case 'o': case 'x': case 'X':
        print_unsigned(p, arguments, size);
        return 1;
    case 'p':
        print_integer(p, (uintptr_t)va_arg(*arguments, void *), "0x");
        return 1;
    case 'a': case 'A': case 'e': case 'E': case 'f': case 'F': case 'g': case 'G':
        __print_real(p, va_arg(*arguments, double));
        return 1;
    case 'c':
        print_character(p, va_arg(*arguments, int), size != 0);
        return 1;
    case 's':
        text = va_arg(*arguments, const char *);
        if (text && size)
            print_wide_text(p, (const wchar_t *)text);
        else
            print_string(p, text ? text : "(null)");

        return 1;
    case 'n':
        __store_integer(va_arg(*arguments, void *), size, p->count);
        return 1;
    case '%':
        __emit(p, "%", 1);
        return 1;
    default:
        return 0;
    }
}

int vfprintf(FILE *f, const char *format, va_list list)
{
    printer p;
    va_list arguments;

    p.stream = f;
    p.count = p.has_failed = 0;
    va_copy(arguments, list);
    while (*format)
    {
        const char *start = format;
        if (*format != '%')
        {
            while (*format && *format != '%')
                format++;

            __emit(&p, start, format - start);
            continue;
        }

        const char *rest = read_specification(&p, format + 1, &arguments);
        int size = __read_size(&rest);
        p.letter = *rest;
        format = rest + (p.letter != 0);
        if (!convert(&p, &arguments, size))
            __emit(&p, start, format - start);
    }

    va_end(arguments);
    return __settle(f) < 0 || p.has_failed ? -1 : p.count > INT32_MAX ? FAIL(EOVERFLOW) : (int)p.count;
}

int vsnprintf(char *buffer, size_t size, const char *format, va_list arguments)
{
    FILE string;

    string.__flags = IS_READY | IS_STRING;
    string.__next = (unsigned char *)buffer;
    string.__write_end = string.__next + (size > 0 ? MIN(size - 1, INT32_MAX >> 1) : 0);
    int count = vfprintf(&string, format, arguments);
    if (size > 0)
        *string.__next = 0;

    return count;
}

int vsprintf(char *buffer, const char *format, va_list arguments)
{
    return vsnprintf(buffer, SIZE_MAX, format, arguments);
}

int vprintf(const char *format, va_list arguments)
{
    return vfprintf(STANDARD_OUTPUT, format, arguments);
}

int printf(const char *format, ...)
{
    FORWARD(vfprintf(STANDARD_OUTPUT, format, arguments));
}

int fprintf(FILE *f, const char *format, ...)
{
    FORWARD(vfprintf(f, format, arguments));
}

int sprintf(char *buffer, const char *format, ...)
{
    FORWARD(vsnprintf(buffer, SIZE_MAX, format, arguments));
}

int snprintf(char *buffer, size_t size, const char *format, ...)
{
    FORWARD(vsnprintf(buffer, size, format, arguments));
}
