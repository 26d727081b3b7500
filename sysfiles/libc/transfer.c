/* Reading, writing and seeking on each kind of channel. */
#include "channel.h"
#include <mpe.h>
#include <string.h>

#pragma intrinsic CCODE, FCONTROL, FGETINFO, FPOINT, FREAD, FREADDIR, FWRITE, FWRITEDIR, PRINT, READX

#define MOST_AT_ONCE 32766
#define STAY_ON_LINE 0320
#define REWIND 5

/* $STDLIST has text that no newline has ended. Standard output and standard error share the line. */
static int line_is_open;

static int checked(channel *c)
{
    int code = CCODE();
    return code == CCE ? 0 : code == CCG ? FAIL(ENOSPC) : __file_error(c->file);
}

static long record_count(channel *c)
{
    int count = 0;
    FGETINFO(c->file, , , , , , , , , , &count);
    return count;
}

static int write_terminal(const char *data, int count)
{
    for (const char *end = data + count; data < end;)
    {
        const char *newline = memchr(data, '\n', end - data);
        int length = (newline ? newline : end) - data;

        PRINT(data, -length, newline ? 0 : STAY_ON_LINE);
        if (CCODE() != CCE)
            return FAIL(EIO);

        line_is_open = !newline;
        data += length + (newline != NULL);
    }

    return 0;
}

/* Returns 1, or 0 at the end of the file. */
static int read_record(channel *c)
{
    static char typed[MOST_AT_ONCE + 1];
    int length;

    if (c->kind == TERMINAL)
    {
        length = READX(c->record = typed, -MOST_AT_ONCE);
        line_is_open = 0;
    }
    else
    {
        length = FREAD(c->file, c->record, -c->record_size);
    }

    int code = CCODE();
    if (code != CCE)
        return code == CCG ? 0 : c->kind == TERMINAL ? FAIL(EIO) : __file_error(c->file);

    c->used = c->has_control && length > 0;
    while (c->trims && length > c->used && c->record[length - 1] == ' ')
        length--;

    if (c->kind != RECORDS)
        c->record[length++] = '\n';

    c->length = length;
    return 1;
}

static int read_records(channel *c, char *buffer, int count)
{
    if (__end_record(c) < 0)
        return -1;

    while (c->used == c->length)
    {
        int result = read_record(c);
        if (result <= 0)
            return result;
    }

    count = MIN(count, c->length - c->used);
    if (buffer)
        memcpy(buffer, c->record + c->used, count);

    c->used += count;
    return count;
}

static int write_record(channel *c)
{
    FWRITE(c->file, c->record, -c->length, 0);
    c->length = c->used = 0;
    return checked(c);
}

/* A line that is longer than a record goes on in the next. */
static int write_records(channel *c, const char *data, int count)
{
    if (!c->is_writing)
        c->length = c->used = 0;

    c->is_writing = 1;
    for (int i = 0; i < count; i++)
    {
        int ends_line = data[i] == '\n' && c->kind == LINES;
        if ((ends_line || c->length == c->record_size - c->has_control) && write_record(c) < 0)
            return -1;

        if (!ends_line)
            c->record[c->length++] = data[i];
    }

    return 0;
}

/* Returns how many bytes of the record lie at and after the position, or 0 if the file has no such record. */
static int read_block(channel *c)
{
    FREADDIR(c->file, c->record, -c->record_size, c->position / c->record_size);
    int code = CCODE();
    return code == CCE ? c->record_size - c->position % c->record_size : code == CCG ? 0 : __file_error(c->file);
}

static int read_blocks(channel *c, char *buffer, int count)
{
    int available = read_block(c);

    if (available > 0)
        memcpy(buffer, c->record + c->record_size - available, MIN(count, available));

    return MIN(count, available);
}

/* Writes what fits in one record, and returns its length. */
static int write_block(channel *c, const char *data, int count)
{
    int start = c->position % c->record_size;
    int length = MIN(count, c->record_size - start);

    if (length < c->record_size && (c->position / c->record_size >= record_count(c) || read_block(c) <= 0))
        memset(c->record, 0, c->record_size);

    memcpy(c->record + start, data, length);
    FWRITEDIR(c->file, c->record, -c->record_size, c->position / c->record_size);
    return checked(c) < 0 ? -1 : length;
}

/* Returns how many bytes it wrote. */
static int write_some(channel *c, const char *data, int count)
{
    switch (c->kind)
    {
    case BYTE_STREAM:
        FWRITE(c->file, data, -count, 0);
        return checked(c) < 0 ? -1 : count;
    case BLOCKS:
        return write_block(c, data, count);
    case TERMINAL:
        return write_terminal(data, count) < 0 ? -1 : count;
    default:
        return write_records(c, data, count) < 0 ? -1 : count;
    }
}

int __read_channel(channel *c, char *buffer, int count)
{
    if ((c->flags & O_ACCMODE) == O_WRONLY)
        return FAIL(EBADF);

    if (c->kind == BYTE_STREAM)
    {
        count = FREAD(c->file, buffer, -MIN(count, MOST_AT_ONCE));
        count = CCODE() == CCL ? __file_error(c->file) : count;
    }
    else
    {
        count = c->kind == BLOCKS ? read_blocks(c, buffer, count) : read_records(c, buffer, count);
    }

    c->position += MAX(count, 0);
    return count;
}

int __write_channel(channel *c, const char *data, int count)
{
    if ((c->flags & O_ACCMODE) == O_RDONLY)
        return FAIL(EBADF);

    if (c->flags & O_APPEND && !c->is_writing && __seek_channel(c, 0, SEEK_END) < 0)
        return -1;

    c->is_unposted = c->kind != TERMINAL;
    for (int done = 0, length; done < count; done += length)
    {
        if ((length = write_some(c, data + done, MIN(count - done, MOST_AT_ONCE))) < 0)
            return -1;

        c->position += length;
    }

    return count;
}

int __end_record(channel *c)
{
    if (c->kind == TERMINAL)
        return line_is_open && c->flags == O_WRONLY ? write_terminal("\n", 1) : 0;

    int is_pending = c->is_writing && c->length > 0;
    c->is_writing = 0;
    return is_pending ? write_record(c) : 0;
}

/* Lines have no addresses, so a position is reached by reading up to it. */
static long seek_records(channel *c, long offset, int origin)
{
    short unused = 0;

    if ((c->flags & O_ACCMODE) == O_WRONLY)
        return offset == 0 && origin == SEEK_END ? c->position : FAIL(ESPIPE);

    if (origin == SEEK_END)
    {
        while (__read_channel(c, NULL, MOST_AT_ONCE) > 0)
            continue;

        offset += c->position;
    }

    if (offset < c->position)
    {
        if (offset < 0 || __end_record(c) < 0)
            return FAIL(EINVAL);

        FCONTROL(c->file, REWIND, &unused);
        if (CCODE() != CCE)
            return FAIL(ESPIPE);

        c->position = c->length = c->used = 0;
    }

    while (c->position < offset)
    {
        if (__read_channel(c, NULL, offset - c->position) <= 0)
            return FAIL(EINVAL);
    }

    return offset;
}

long __seek_channel(channel *c, long offset, int origin)
{
    if (c->kind == TERMINAL)
        return FAIL(ESPIPE);

    if (origin < SEEK_SET || origin > SEEK_END)
        return FAIL(EINVAL);

    offset += origin == SEEK_CUR ? c->position : 0;
    if (origin != SEEK_END && offset == c->position)
        return offset;

    if (c->kind == LINES || c->kind == RECORDS)
        return seek_records(c, offset, origin);

    offset += origin != SEEK_END ? 0 : record_count(c) * (c->kind == BLOCKS ? c->record_size : 1);
    if (offset < 0)
        return FAIL(EINVAL);

    if (c->kind == BYTE_STREAM && !(c->flags & O_APPEND && (c->flags & O_ACCMODE) == O_WRONLY))
    {
        FPOINT(c->file, offset);
        if (checked(c) < 0)
            return -1;
    }

    return c->position = offset;
}
