/* List-directed transfer (FORTRAN 77, 13.6). The standard leaves the widths of output open; these are gfortran's. */

#include <ctype.h>
#include "fortran.h"

#define END_OF_RECORD (-1)

static const struct edit single_edit = { 'G', 16, 9, 2 }, double_edit = { 'G', 25, 17, 3 };

static int peek(struct statement *io)
{
    return io->column < io->length ? (unsigned char)io->record[io->column] : END_OF_RECORD;
}

/* Goes to the next character that is no blank, through as many records as it takes. */
static int skip_blanks(struct statement *io)
{
    while (io->status == 0 && (peek(io) == END_OF_RECORD || isspace(peek(io))))
    {
        if (peek(io) == END_OF_RECORD)
            ftn_next_record(io);
        else
            io->column++;
    }
    return peek(io);
}

static void keep(struct statement *io)
{
    struct list *list = &io->list;

    ftn_grow(io, &list->value, &list->room, list->length + 1);
    list->value[list->length++] = io->record[io->column++];
}

static int ends_value(int c)
{
    return c == END_OF_RECORD || c == ',' || c == '/' || isspace(c);
}

static void scan_string(struct statement *io, int quote)
{
    for (io->column++; io->status == 0;)
    {
        if (peek(io) == END_OF_RECORD)
            ftn_next_record(io);
        else if (peek(io) == quote && (io->column++, peek(io) != quote))
            return;
        else
            keep(io);
    }
}

/* Reads the next value as text. A null value leaves its variable alone, as does everything after a slash. */
static void scan_value(struct statement *io, int kind)
{
    struct list *list = &io->list;
    int c = skip_blanks(io), start, count = 0;

    if (c == ',' && list->needs_separator)
    {
        io->column++;
        c = skip_blanks(io);
    }
    list->needs_separator = 1;
    list->is_ended = c == '/';
    list->length = 0;
    for (start = io->column; isdigit(peek(io)) && count < 100000000; io->column++)
        count = 10 * count + peek(io) - '0';
    list->repeats = count > 0 && peek(io) == '*' ? count : 1;
    io->column = count > 0 && peek(io) == '*' ? io->column + 1 : start;
    c = peek(io);
    list->is_null = ends_value(c);
    if (c == '\'' || c == '"')
    {
        scan_string(io, c);
    }
    else if (c == '(' && kind == COMPLEX)
    {
        for (io->column++; skip_blanks(io) != ')' && io->status == 0;)
            keep(io);
        io->column++;
    }
    else
    {
        while (!ends_value(peek(io)))
            keep(io);
    }
}

/* Under a format, a lone sign or point is zero. Here it is a slip. */
static void convert(struct statement *io, const struct edit *edit, const struct item *item, char *text, int length)
{
    int i = 0;

    while (i < length && strchr("+-.", text[i]) != NULL)
        i++;
    if (item->kind != LOGICAL && (i == length || !isdigit((unsigned char)text[i])))
        ftn_bad_data(io, edit, text, length);
    else
        ftn_convert(io, edit, item, text, length);
}

static void convert_complex(struct statement *io, const struct edit *edit, const struct item *item)
{
    struct list *list = &io->list;
    struct item part = { item->address, REAL, item->size / 2 };
    char *comma = memchr(list->value, ',', list->length);

    if (comma == NULL)
    {
        ftn_error(io, BAD_DATA, "a complex value is two numbers in parentheses");
        return;
    }
    convert(io, edit, &part, list->value, comma - list->value);
    part.address += part.size;
    convert(io, edit, &part, comma + 1, list->value + list->length - comma - 1);
}

void ftn_read_listed(struct statement *io, const struct item *item)
{
    struct list *list = &io->list;
    struct edit edit = { item->kind == INTEGER ? 'I' : item->kind == LOGICAL ? 'L' : 'F' };

    if (list->repeats == 0 && !list->is_ended)
        scan_value(io, item->kind);
    if (list->is_ended || io->status != 0)
        return;
    list->repeats--;
    if (list->is_null)
        return;
    if (item->kind == CHARACTER)
        FTN_ASSIGN(item->address, item->size, list->value, list->length);
    else if (item->kind == COMPLEX)
        convert_complex(io, &edit, item);
    else
        convert(io, &edit, item, list->value, list->length);
}

static int edit_real(struct statement *io, const struct item *item, char *text)
{
    const struct edit *edit = item->size == sizeof(float) ? &single_edit : &double_edit;

    ftn_edit_real(&io->format, edit, ftn_real(item), 1, text);
    text[edit->width] = '\0';
    return edit->width;
}

static char *trim(char *text, int length)
{
    text[FTN_LEN_TRIM(text, length)] = '\0';
    return text + strspn(text, " ");
}

static int edit_complex(struct statement *io, const struct item *item, char *text)
{
    char real[32], imaginary[32], pair[80];
    struct item first = { item->address, REAL, item->size / 2 },
                second = { item->address + first.size, REAL, first.size };
    int width = edit_real(io, &first, real);

    edit_real(io, &second, imaginary);
    sprintf(pair, "(%s,%s)", trim(real, width), trim(imaginary, width));
    return sprintf(text, "%*s", 2 * width + 3, pair);
}

static int edit_value(struct statement *io, const struct item *item, char *text)
{
    static const char integer_widths[] = { [1] = 4, [2] = 6, [4] = 11, [8] = 20 };

    switch (item->kind)
    {
    case REAL:
        return edit_real(io, item, text);
    case COMPLEX:
        return edit_complex(io, item, text);
    case LOGICAL:
        return sprintf(text, ftn_integer(item) ? "T" : "F");
    default:
        return sprintf(text, "%*lld", integer_widths[item->size], ftn_integer(item));
    }
}

void ftn_write_listed(struct statement *io, const struct item *item)
{
    char number[80];
    const char *text = item->kind == CHARACTER ? item->address : number;
    int limit = io->unit != NULL ? io->unit->capacity : io->given[INTERNAL].size;
    int length = item->kind == CHARACTER ? item->size : edit_value(io, item, number);

    /* Each record starts with a blank, for carriage control. Strings that follow one another are joined. */
    if (io->column > 0 && io->column + 1 + length > limit)
        ftn_next_record(io);
    if (io->column == 0 || item->kind != CHARACTER || !io->list.follows_string)
        *ftn_reserve(io, 1) = ' ';
    io->list.follows_string = item->kind == CHARACTER;
    memcpy(ftn_reserve(io, length), text, length);
}
