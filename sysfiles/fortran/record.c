/*
 * Records: between a statement's buffer and its file or internal file.
 *
 * A formatted or direct record is one MPE record. An unformatted sequential record may be longer than MPE allows, so
 * it is written in pieces, each led by a halfword with its length and two flags.
 */

#include "fortran.h"
#include "lines.h"

#pragma intrinsic FREAD, FWRITE, FREADDIR, FWRITEDIR, FSPACE, FPOINT

enum
{
    PIECE_FOLLOWS = 0x8000,
    PIECE_CONTINUES = 0x4000,
    PIECE_LENGTH = 0x3FFF,
    PIECE_SIZE = 8190
};

struct piece
{
    unsigned short header;
    char bytes[PIECE_SIZE];
};

/* Takes columns of the record being written. Those that were skipped become blanks. */
char *ftn_reserve(struct statement *io, int count)
{
    ftn_grow(io, &io->record, &io->room, io->column + count);
    if (io->column > io->length)
        memset(io->record + io->length, ' ', io->column - io->length);
    io->column += count;
    if (io->column > io->length)
        io->length = io->column;
    return io->record + io->column - count;
}

/* Reports what the condition code of a transfer means. */
static int check(struct statement *io, int code)
{
    struct unit *unit = io->unit;

    if (code == CCL)
    {
        ftn_file_error(io, unit->file, unit->name);
    }
    else if (code == CCG && !IS_READING(io))
    {
        ftn_error(io, FILE_ERROR, "%s is full", unit->name);
    }
    else if (code == CCG && unit->record_length > 0)
    {
        ftn_error(io, BAD_RECORD, "unit %d has no record %d", unit->number, unit->next_record - 1);
    }
    else if (code == CCG)
    {
        unit->is_past_end = 1;
        ftn_error(io, END_OF_FILE, "end of file on unit %d (%s)", unit->number, unit->name);
    }
    return code == CCE;
}

static int succeeded(struct statement *io)
{
    return check(io, ccode());
}

static char *next_internal_record(struct statement *io)
{
    if (io->internal_record < (int)io->given[RECORDS].address)
        return io->given[INTERNAL].address + io->internal_record++ * io->given[INTERNAL].size;
    ftn_error(io, IS_READING(io) ? END_OF_FILE : BAD_RECORD, "the internal file has no more records");
    return NULL;
}

static void read_pieces(struct statement *io)
{
    struct piece piece;

    do
    {
        int count = FREAD(io->unit->file, &piece, -(int)sizeof piece) - sizeof piece.header;
        if (!succeeded(io))
            return;
        if (count < (piece.header & PIECE_LENGTH))
        {
            ftn_error(io, BAD_RECORD, "%s was not written by unformatted WRITE", io->unit->name);
            return;
        }
        memcpy(ftn_reserve(io, piece.header & PIECE_LENGTH), piece.bytes, piece.header & PIECE_LENGTH);
    } while (piece.header & PIECE_FOLLOWS);
}

static void write_pieces(struct statement *io)
{
    struct piece piece;
    int room = io->unit->capacity - sizeof piece.header, done = 0;
    int most = room < 1 || room > PIECE_SIZE ? PIECE_SIZE : room;

    do
    {
        int count = io->length - done < most ? io->length - done : most;
        piece.header = count | (done > 0 ? PIECE_CONTINUES : 0) | (done + count < io->length ? PIECE_FOLLOWS : 0);
        memcpy(piece.bytes, io->record + done, count);
        FWRITE(io->unit->file, &piece, -(count + (int)sizeof piece.header), SINGLE_SPACE);
        done += count;
    } while (succeeded(io) && done < io->length);
}

static void read_line(struct statement *io)
{
    if (check(io, read_stream_line(io->unit->file, io->record, LONGEST_RECORD, &io->length))
        && io->length > LONGEST_RECORD)
    {
        io->length = 0;
        ftn_error(io, BAD_RECORD, "a line of %s is longer than %d bytes", io->unit->name, LONGEST_RECORD);
    }
}

void ftn_read_record(struct statement *io)
{
    struct unit *unit = io->unit;
    char *internal;

    io->length = io->column = 0;
    if (unit == NULL)
    {
        if ((internal = next_internal_record(io)) != NULL)
            memcpy(ftn_reserve(io, io->given[INTERNAL].size), internal, io->given[INTERNAL].size);
        io->column = 0;
        return;
    }

    /* The answer to a prompt ends its line. */
    if (unit->number == STANDARD_INPUT && ftn_find_unit(STANDARD_OUTPUT) != NULL)
        ftn_find_unit(STANDARD_OUTPUT)->is_in_line = 0;
    ftn_end_written(unit);
    ftn_grow(io, &io->record, &io->room, LONGEST_RECORD);
    if (unit->record_length > 0)
    {
        FREADDIR(unit->file, io->record, -unit->record_length, unit->next_record++ - 1);
        io->length = succeeded(io) ? unit->record_length : 0;
    }
    else if (!unit->is_formatted)
    {
        read_pieces(io);
    }
    else if (unit->is_byte_stream)
    {
        read_line(io);
    }
    else
    {
        io->length = FREAD(unit->file, io->record, -LONGEST_RECORD);
        succeeded(io);
    }
    io->column = 0;
}

/* The first character says how far to advance before the line. One that is no such code is printed. */
static void print_record(struct statement *io, int stays_on_line)
{
    int control = io->length > 0 && !io->unit->is_in_line ? io->record[0] : 0;
    int is_code = control == ' ' || control == '0' || control == '1' || control == '+';

    if (control == '0' || control == '1')
        FWRITE(io->unit->file, "", 0, control == '1' && !io->unit->is_standard_list ? PAGE_EJECT : SINGLE_SPACE);
    FWRITE(io->unit->file, io->record + is_code, is_code - io->length, stays_on_line ? STAY_ON_LINE : SINGLE_SPACE);
    io->unit->is_in_line = stays_on_line;
    succeeded(io);
}

static void write_external(struct statement *io, struct unit *unit)
{
    int limit = unit->record_length > 0 ? unit->record_length : unit->capacity;

    if (unit->record_length == 0 && !unit->is_formatted)
    {
        write_pieces(io);
    }
    else if (io->length > limit)
    {
        ftn_error(
            io, BAD_RECORD, "a record of %d bytes does not fit the %d of unit %d", io->length, limit, unit->number);
    }
    else if (unit->record_length > 0)
    {
        FWRITEDIR(unit->file, io->record, -io->length, unit->next_record++ - 1);
        succeeded(io);
    }
    else if (unit->is_printer && !unit->is_byte_stream)
    {
        print_record(io, 0);
    }
    else
    {
        io->column = io->length;
        if (unit->is_byte_stream)
            *ftn_reserve(io, 1) = '\n';
        FWRITE(unit->file, io->record, -io->length, SINGLE_SPACE);
        succeeded(io);
    }
    unit->was_written = unit->record_length == 0;
    unit->is_past_end = 0;

    /* The program may end without CLOSE, and records of this kind beyond the new one would stay. */
    if (unit->is_fixed || unit->is_byte_stream)
        ftn_end_written(unit);
}

void ftn_write_record(struct statement *io)
{
    int size = io->given[INTERNAL].size;
    char *internal;

    ftn_grow(io, &io->record, &io->room, 0);
    if (io->unit != NULL)
        write_external(io, io->unit);
    else if (io->length > size)
        ftn_error(io, BAD_RECORD, "%d characters do not fit the %d of the internal file", io->length, size);
    else if ((internal = next_internal_record(io)) != NULL)
        FTN_ASSIGN(internal, size, io->record, io->length);
    io->length = io->column = 0;
}

/* After $ or ADVANCE='NO', a printer shows the part at once, and another file holds it for the next WRITE. */
void ftn_finish_writing(struct statement *io)
{
    struct unit *unit = io->unit;
    int room = 0;

    if (!io->stays_on_line || unit == NULL || unit->record_length > 0)
    {
        ftn_write_record(io);
        return;
    }
    ftn_reserve(io, 0);
    if (unit->is_printer && !unit->is_byte_stream)
    {
        print_record(io, 1);
        return;
    }
    ftn_grow(io, &unit->held, &room, io->length);
    memcpy(unit->held, io->record, unit->held_length = io->length);
}

void ftn_resume_writing(struct statement *io)
{
    struct unit *unit = io->unit;

    if (unit == NULL || unit->held == NULL)
        return;
    memcpy(ftn_reserve(io, unit->held_length), unit->held, unit->held_length);
    free(unit->held);
    unit->held = NULL;
}

/* Ends a record that was left unfinished. */
void ftn_release(struct statement *io, struct unit *unit)
{
    struct statement ending = { .operation = DO_WRITE, .source = io->source, .line = io->line, .unit = unit };

    if (unit->held == NULL)
        return;
    ftn_resume_writing(&ending);
    ftn_write_record(&ending);
    free(ending.record);
}

void ftn_next_record(struct statement *io)
{
    if (io->status == 0)
        (IS_READING(io) ? ftn_read_record : ftn_write_record)(io);
}

static void backspace(struct unit *unit)
{
    unsigned short header = 0;

    do
    {
        FSPACE(unit->file, -1);
        if (ccode() != CCE || unit->is_formatted)
            return;
        FREAD(unit->file, &header, -(int)sizeof header);
        FSPACE(unit->file, -1);
    } while (header & PIECE_CONTINUES);
}

/* REWIND, BACKSPACE and ENDFILE. The end of file counts as a record to step back over. */
void ftn_position(struct statement *io)
{
    /* A unit that is not yet in use is at its start, and its first transfer will tell its form. */
    struct unit *unit = ftn_find_unit(ftn_integer(&io->given[UNIT]));

    if (unit == NULL && io->operation == DO_ENDFILE && (unit = ftn_unit(io, 1)) != NULL)
        unit->is_form_undecided = 1;
    if (unit == NULL)
        return;
    if (unit->record_length > 0 || (unit->is_byte_stream && io->operation == DO_BACKSPACE))
    {
        ftn_error(io, BAD_USE, "unit %d is %s", unit->number,
            unit->is_byte_stream ? "a byte stream" : "open for direct access");
        return;
    }
    ftn_release(io, unit);
    unit->was_written |= io->operation == DO_ENDFILE;
    ftn_end_written(unit);
    if (io->operation == DO_REWIND)
        FPOINT(unit->file, 0);
    else if (io->operation == DO_BACKSPACE && !unit->is_past_end)
        backspace(unit);
    unit->is_past_end = io->operation == DO_ENDFILE;
}
