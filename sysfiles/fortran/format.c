/* Walks through a format. It obeys the control descriptors itself, and hands out the data descriptors. */

#include <ctype.h>
#include "fortran.h"

#define LARGEST_NUMBER 32767
#define MOST_DIGITS 200

static int peek(struct format *format)
{
    while (format->at < format->end && *format->at == ' ')
        format->at++;
    return format->at < format->end ? toupper((unsigned char)*format->at) : EOF;
}

static int take(struct format *format, int c)
{
    int is_there = peek(format) == c;

    format->at += is_there;
    return is_there;
}

static void malformed(struct statement *io, const char *why)
{
    const char *text = io->given[FMT].address;
    int length = FTN_LEN_TRIM(text, io->given[FMT].size);

    ftn_error(io, BAD_FORMAT, "%s, at character %d of the format %.*s", why, io->format.at - text, length, text);
}

/* Returns -1 if no digit comes. */
static int take_number(struct statement *io)
{
    struct format *format = &io->format;
    int number = isdigit(peek(format)) ? 0 : -1;

    while (isdigit(peek(format)) && number <= LARGEST_NUMBER)
        number = 10 * number + *format->at++ - '0';
    if (number > LARGEST_NUMBER)
        malformed(io, "a number is too large");
    return number;
}

void ftn_begin_format(struct statement *io)
{
    struct format *format = &io->format;

    format->at = io->given[FMT].address;
    format->end = format->at + io->given[FMT].size;
    if (!take(format, '('))
        malformed(io, "expected '('");
    format->reversion = format->at;
}

static void put_character(struct statement *io, char c)
{
    if (IS_READING(io))
        malformed(io, "a format for input cannot hold a string");
    else
        *ftn_reserve(io, 1) = c;
}

static void put_quoted(struct statement *io, int quote)
{
    struct format *format = &io->format;

    while (format->at < format->end)
    {
        if (*format->at == quote && (++format->at == format->end || *format->at != quote))
            return;
        put_character(io, *format->at++);
    }
}

static void tabulate(struct statement *io)
{
    int direction = take(&io->format, 'L') ? -1 : take(&io->format, 'R');
    int count = take_number(io);

    if (count < 0)
        malformed(io, "T needs a number");
    io->column = direction == 0 ? count - 1 : io->column + direction * count;
    if (io->column < 0)
        io->column = 0;
}

static void take_data_edit(struct statement *io, int letter, int count)
{
    struct format *format = &io->format;
    struct edit *edit = &format->edit;
    int is_real = strchr("FEDG", letter) != NULL;

    edit->letter = letter;
    edit->is_scientific = letter == 'E' && take(format, 'S');
    edit->width = take_number(io);
    edit->digits = take(format, '.') ? take_number(io) : -1;
    edit->exponent = letter != 'F' && is_real && take(format, 'E') ? take_number(io) : -1;
    if ((edit->width < (letter == 'I' || letter == 'F' ? 0 : 1) && letter != 'A') || (is_real && edit->digits < 0))
        malformed(io, "a width or a number of digits is missing");
    if (edit->digits > MOST_DIGITS || edit->exponent > MOST_DIGITS)
        malformed(io, "there are too many digits");
    format->repeats = count;
    format->has_data = 1;
}

static void open_group(struct statement *io, const char *start, int count)
{
    struct format *format = &io->format;

    if (format->depth == DEEPEST_GROUP)
    {
        malformed(io, "groups are nested too deeply");
        return;
    }
    if (format->depth == 0)
        format->reversion = start;
    format->groups[format->depth].start = format->at;
    format->groups[format->depth++].left = count;
}

static void close_group(struct statement *io)
{
    struct format *format = &io->format;

    if (format->depth == 0)
    {
        /* Items remain, so a new record starts at the last outer group. */
        if (!format->has_data)
            malformed(io, "no descriptor is left for the next item");
        format->has_data = 0;
        format->at = format->reversion;
        ftn_next_record(io);
    }
    else if (--format->groups[format->depth - 1].left > 0)
    {
        format->at = format->groups[format->depth - 1].start;
    }
    else
    {
        format->depth--;
    }
}

/* Obeys the next descriptor. Returns 0 where a statement with no more items stops. */
static int step(struct statement *io, int has_item)
{
    struct format *format = &io->format;
    const char *start = format->at;
    int sign = take(format, '-') ? -1 : (take(format, '+'), 1);
    int number = take_number(io), count = number < 1 ? 1 : number;
    int c = peek(format);

    format->at += c != EOF;
    switch (c)
    {
    case '(':
        open_group(io, start, count);
        return 1;
    case ')':
        if (format->depth == 0 && !has_item)
            return 0;
        close_group(io);
        return 1;
    case '\'':
    case '"':
        put_quoted(io, c);
        return 1;
    case 'H':
        for (; count > 0 && format->at < format->end; count--)
            put_character(io, *format->at++);
        return 1;
    case '/':
        for (; count > 0; count--)
            ftn_next_record(io);
        return 1;
    case 'X':
        io->column += count;
        return 1;
    case 'T':
        tabulate(io);
        return 1;
    case 'P':
        format->scale = sign * number;
        if (number < 0 || number > MOST_DIGITS)
            malformed(io, "P needs a small number before it");
        return 1;
    case 'S':
        format->shows_plus = take(format, 'P');
        take(format, 'S');
        return 1;
    case 'B':
        format->blanks_are_zeros = !take(format, 'N') && take(format, 'Z');
        return 1;
    case '$':
        io->stays_on_line = 1;
        return 1;
    case ',':
        return 1;
    case ':':
        return has_item;
    case 'I':
    case 'O':
    case 'Z':
    case 'F':
    case 'E':
    case 'D':
    case 'G':
    case 'L':
    case 'A':
        take_data_edit(io, c, count);
        return has_item;
    default:
        malformed(io, c == EOF ? "expected ')'" : "there is no such descriptor");
        return 0;
    }
}

static int suits(const struct edit *edit, const struct item *item)
{
    switch (edit->letter)
    {
    case 'A':
        return 1;
    case 'I':
        return item->kind == INTEGER;
    case 'O':
    case 'Z':
        return item->kind != CHARACTER;
    case 'L':
        return item->kind == LOGICAL;
    default:
        return item->kind == REAL;
    }
}

/* Transfers one item. With none, goes on to where the format stops. */
void ftn_formatted(struct statement *io, const struct item *item)
{
    static const char *const kinds[] = { "an INTEGER", "a REAL", "a COMPLEX", "a LOGICAL", "a CHARACTER" };
    struct format *format = &io->format;

    while (io->status == 0 && format->repeats == 0 && step(io, item != NULL))
        continue;
    if (io->status != 0 || item == NULL)
        return;
    format->repeats--;
    if (suits(&format->edit, item))
        (IS_READING(io) ? ftn_read_edited : ftn_write_edited)(io, &format->edit, item);
    else
        ftn_error(io, BAD_FORMAT, "the descriptor %c cannot edit %s item", format->edit.letter, kinds[item->kind]);
}
