/* The three calls that make up an I/O statement. After an error, the rest of the statement does nothing. */

#include <stdarg.h>
#include "fortran.h"

#define DEEPEST_STATEMENT 4

/* What the compiler builds. For RECORDS, and for a specifier that is merely present, the address is a number. */
struct request
{
    int operation;
    const char *source;
    int line, count;
    struct
    {
        int specifier;
        char *address;
        int size;
    } given[1];
};

static struct statement statements[DEEPEST_STATEMENT];
static int depth;

void ftn_error(struct statement *io, int status, const char *message, ...)
{
    char text[512];
    va_list arguments;

    if (io->status != 0)
        return;
    io->status = status;
    if (HAS(io, IOSTAT) || HAS(io, status == END_OF_FILE ? END : ERR))
        return;
    va_start(arguments, message);
    vsnprintf(text, sizeof text, message, arguments);
    va_end(arguments);
    FTN_FAIL(io->source, io->line, text);
}

void ftn_grow(struct statement *io, char **buffer, int *room, int size)
{
    if (size <= *room && *buffer != NULL)
        return;
    *room = size + size / 2 + 256;
    if ((*buffer = realloc(*buffer, *room)) == NULL)
        FTN_FAIL(io->source, io->line, "there is no heap left for the record");
}

long long ftn_integer(const struct item *item)
{
    if (item->size == 8)
        return *(long long *)item->address;
    return item->size == 1 ? *item->address : item->size == 2 ? *(short *)item->address : *(int *)item->address;
}

void ftn_set_integer(const struct item *item, long long value)
{
    if (item->size == 1)
        *item->address = value;
    else if (item->size == 2)
        *(short *)item->address = value;
    else if (item->size == 4)
        *(int *)item->address = value;
    else
        *(long long *)item->address = value;
}

/* EQUIVALENCE can leave a double on a mere word boundary, so doubles are copied. */
double ftn_real(const struct item *item)
{
    double value;

    if (item->size == sizeof(float))
        return *(float *)item->address;
    memcpy(&value, item->address, sizeof value);
    return value;
}

void ftn_set_real(const struct item *item, double value)
{
    if (item->size == sizeof(float))
        *(float *)item->address = value;
    else
        memcpy(item->address, &value, sizeof value);
}

static int is_formatted(const struct statement *io)
{
    return HAS(io, FMT) || HAS(io, LIST_DIRECTED);
}

static void connect(struct statement *io)
{
    struct unit *unit = io->unit = ftn_unit(io, is_formatted(io));

    if (unit == NULL)
        return;
    if (unit->is_form_undecided)
        unit->is_formatted = is_formatted(io);
    unit->is_form_undecided = 0;
    if (unit->is_formatted != is_formatted(io))
        ftn_error(
            io, BAD_USE, "unit %d is open for %sformatted transfer", unit->number, unit->is_formatted ? "" : "un");
    else if ((unit->record_length > 0) != HAS(io, REC))
        ftn_error(io, BAD_USE, "unit %d is open for %s access", unit->number, HAS(io, REC) ? "sequential" : "direct");
    else if (HAS(io, REC) && (unit->next_record = ftn_integer(&io->given[REC])) < 1)
        ftn_error(io, BAD_RECORD, "there is no record %d", unit->next_record);
    io->format.blanks_are_zeros = unit->blanks_are_zeros;
}

static void begin_transfer(struct statement *io)
{
    if (!HAS(io, INTERNAL))
        connect(io);
    else if (!is_formatted(io))
        ftn_error(io, BAD_USE, "an internal file needs a format");
    io->stays_on_line = ftn_choice(io, ADVANCE, "YES NO", 0);
    if (HAS(io, FMT))
        ftn_begin_format(io);
    if (io->status == 0)
        (IS_READING(io) ? ftn_read_record : ftn_resume_writing)(io);
}

static struct statement *start(const struct request *request)
{
    struct statement *io = &statements[depth], before;
    int i;

    if (++depth > DEEPEST_STATEMENT)
        FTN_FAIL(request->source, request->line, "I/O statements are nested too deeply");

    /* The buffers are kept from one statement to the next. */
    before = *io;
    *io = (struct statement){
        .operation = request->operation,
        .source = request->source,
        .line = request->line,
        .record = before.record,
        .room = before.room,
        .list = { .value = before.list.value, .room = before.list.room },
    };
    for (i = 0; i < request->count; i++)
    {
        io->given[request->given[i].specifier].address = request->given[i].address;
        io->given[request->given[i].specifier].size = request->given[i].size;
    }
    return io;
}

void FTN_BEGIN(const struct request *request)
{
    struct statement *io = start(request);

    switch (io->operation)
    {
    case DO_READ:
    case DO_WRITE:
        begin_transfer(io);
        break;
    case DO_OPEN:
        ftn_open(io);
        break;
    case DO_CLOSE:
        ftn_close(io);
        break;
    case DO_INQUIRE:
        ftn_inquire(io);
        break;
    default:
        ftn_position(io);
        break;
    }
}

static void transfer_bytes(struct statement *io, char *address, int size)
{
    if (!IS_READING(io))
    {
        memcpy(ftn_reserve(io, size), address, size);
    }
    else if (size > io->length - io->column)
    {
        ftn_error(io, BAD_RECORD, "the list asks for more than the record holds");
    }
    else
    {
        memcpy(address, io->record + io->column, size);
        io->column += size;
    }
}

void FTN_ITEM(char *address, int kind, int size, int count)
{
    struct statement *io = &statements[depth - 1];
    struct item item = { address, kind, size };

    if (io->status == 0 && !is_formatted(io))
    {
        transfer_bytes(io, address, size * count);
        return;
    }

    /* Under a format, a complex number is two reals. */
    if (kind == COMPLEX && HAS(io, FMT))
    {
        item = (struct item){ address, REAL, size / 2 };
        count *= 2;
    }
    for (; count > 0 && io->status == 0; count--, item.address += item.size)
    {
        if (HAS(io, FMT))
            ftn_formatted(io, &item);
        else if (IS_READING(io))
            ftn_read_listed(io, &item);
        else
            ftn_write_listed(io, &item);
    }
}

int FTN_END(void)
{
    struct statement *io = &statements[--depth];

    if (HAS(io, FMT))
        ftn_formatted(io, NULL);
    if (io->operation == DO_WRITE && io->status == 0)
        ftn_finish_writing(io);
    if (HAS(io, IOSTAT))
        ftn_set_integer(&io->given[IOSTAT], io->status);
    return io->status;
}
