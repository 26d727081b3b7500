/* The scanf family. */
#include "format.h"
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#define LONGEST_NUMBER 1200

typedef struct
{
    FILE *stream;
    int count;      /* the characters taken */
    int room;       /* how many more the field may take */
    int saw_end;
    int length;
    char token[LONGEST_NUMBER + 1];
} scanner;

/* Looks at the next character of the field, without taking it. */
static int peek(scanner *s)
{
    FILE *f = s->stream;

    if (s->room == 0)
        return EOF;

    if (GET(f) == EOF)
        return s->saw_end = 1, EOF;

    return *--f->__next;
}

static int take(scanner *s)
{
    s->count++;
    s->room--;
    return *s->stream->__next++;
}

static void skip_space(scanner *s)
{
    s->room = INT32_MAX;
    for (int c; c = peek(s), IS_SPACE(c);)
        take(s);
}

/* Adds the next character to the token if it is one of these, in either case. */
static int accept(scanner *s, const char *choices)
{
    int c = peek(s);

    if (c <= 0 || !strchr(choices, c >= 'A' && c <= 'Z' ? c | 0x20 : c))
        return 0;

    s->token[s->length++] = (char)take(s);
    return 1;
}

static int accept_digits(scanner *s, int base)
{
    int start = s->length;

    while (__digit_value(peek(s)) < base)
        s->token[s->length++] = (char)take(s);

    return s->length - start;
}

static int accept_word(scanner *s, const char *word)
{
    char letter[2] = "";

    while ((letter[0] = *word) != 0 && accept(s, letter))
        word++;

    return !*word;
}

static int scan_integer(scanner *s, int letter, void *target, int size)
{
    int base = letter == 'o' ? 8 : letter == 'x' || letter == 'X' || letter == 'p' ? 16 : 10;

    accept(s, "+-");
    int has_zero = accept(s, "0");
    if (has_zero && (base == 16 || letter == 'i'))
        base = accept(s, "x") ? 16 : letter == 'i' ? 8 : base;

    if (accept_digits(s, base) + has_zero == 0)
        return 0;

    s->token[s->length] = 0;
    if (target)
    {
        uint64_t value = letter == 'd' || letter == 'i'
            ? (uint64_t)strtoll(s->token, NULL, base)
            : strtoull(s->token, NULL, base);
        __store_integer(target, letter == 'p' ? (int)sizeof(void *) : size, value);
    }

    return 1;
}

static int accept_real(scanner *s)
{
    accept(s, "+-");
    if (accept(s, "i"))
        return accept_word(s, "nf") && (!accept(s, "i") || accept_word(s, "nity"));

    if (accept(s, "n"))
        return accept_word(s, "an");

    int digits = accept(s, "0");
    int base = digits && accept(s, "x") ? 16 : 10;
    digits += accept_digits(s, base);
    if (accept(s, "."))
        digits += accept_digits(s, base);

    if (digits > 0 && accept(s, base == 16 ? "p" : "e"))
    {
        accept(s, "+-");
        accept_digits(s, 10);
    }

    return digits > 0;
}

static int scan_real(scanner *s, void *target, int size)
{
    if (!accept_real(s))
        return 0;

    s->token[s->length] = 0;
    if (target && size)
        *(double *)target = strtod(s->token, NULL);
    else if (target)
        *(float *)target = strtof(s->token, NULL);

    return 1;
}

/* Reads the set that follows a [, and returns the format after its ]. */
static const char *read_set(const char *format, char members[256])
{
    int is_negated = *format == '^';
    const unsigned char *first = (const unsigned char *)format + is_negated, *next = first;

    memset(members, is_negated, 256);
    for (; *next && (*next != ']' || next == first); next++)
    {
        int is_range = next[1] == '-' && next[2] != ']' && next[2] >= *next;
        memset(members + *next, !is_negated, is_range ? next[2] - *next + 1 : 1);
        next += is_range ? 2 : 0;
    }

    return (const char *)next + (*next != 0);
}

/* %c takes any character, %s those that are not space, and %[ the members of its set. */
static int scan_text(scanner *s, int letter, char *target, const char *members)
{
    int length = 0;

    for (int c; (c = peek(s)) != EOF && (letter == 'c' || (letter == 's' ? !IS_SPACE(c) : members[c])); length++)
    {
        take(s);
        if (target)
            target[length] = (char)c;
    }

    if (target && length > 0 && letter != 'c')
        target[length] = 0;

    return length > 0;
}

/* Acts on the conversion after a %. Returns how many values it assigned, or -1 if the input does not match. */
static int convert(scanner *s, const char **format, va_list *arguments)
{
    char members[256];
    int is_skipped = **format == '*';

    *format += is_skipped;
    int width = __read_count(format);
    int size = __read_size(format);
    int letter = **format;
    if (!letter || !strchr("diouxXpaAeEfFgGcs[n", letter))
        return -1;

    void *target = is_skipped ? NULL : va_arg(*arguments, void *);
    *format = letter == '[' ? read_set(*format + 1, members) : *format + 1;
    if (letter == 'n')
    {
        if (target)
            __store_integer(target, size, s->count);

        return 0;
    }

    if (letter != 'c' && letter != '[')
        skip_space(s);

    s->length = 0;
    s->room = width ? width : letter == 'c' ? 1 : INT32_MAX;
    if (strchr("cs[", letter))
        return scan_text(s, letter, target, members) ? !is_skipped : -1;

    s->room = MIN(s->room, LONGEST_NUMBER);
    int matches = strchr("diouxXp", letter) ? scan_integer(s, letter, target, size) : scan_real(s, target, size);
    return matches ? !is_skipped : -1;
}

int vfscanf(FILE *f, const char *format, va_list list)
{
    scanner s;
    va_list arguments;
    int assigned = 0, result = 0;

    s.stream = f;
    s.count = s.saw_end = s.length = 0;
    va_copy(arguments, list);
    while (*format && result >= 0)
    {
        int c = (unsigned char)*format++;
        if (c == '%' && *format != '%')
        {
            result = convert(&s, &format, &arguments);
            assigned += result > 0;
            continue;
        }

        format += c == '%';
        if (c == '%' || IS_SPACE(c))
            skip_space(&s);

        s.room = 1;
        s.length = 0;
        if (!IS_SPACE(c))
            result = peek(&s) == c ? take(&s) : -1;
    }

    va_end(arguments);
    return result < 0 && assigned == 0 && s.saw_end && s.length == 0 ? EOF : assigned;
}

int vsscanf(const char *text, const char *format, va_list arguments)
{
    FILE string;

    string.__flags = IS_READY | IS_STRING;
    string.__next = (unsigned char *)text;
    string.__read_end = string.__next + strlen(text);
    return vfscanf(&string, format, arguments);
}

int vscanf(const char *format, va_list arguments)
{
    return vfscanf(STANDARD_INPUT, format, arguments);
}

int scanf(const char *format, ...)
{
    FORWARD(vfscanf(STANDARD_INPUT, format, arguments));
}

int fscanf(FILE *f, const char *format, ...)
{
    FORWARD(vfscanf(f, format, arguments));
}

int sscanf(const char *text, const char *format, ...)
{
    FORWARD(vsscanf(text, format, arguments));
}
