/* Moving bytes between a stream's buffer and its channel. */
#include "stream.h"
#include <string.h>

static int fail(FILE *f)
{
    f->__flags |= HAS_FAILED;
    return EOF;
}

/* How many bytes at the end are the start of a UTF-8 character whose rest has not come yet. */
static int unfinished_character(const unsigned char *start, const unsigned char *end)
{
    for (int count = 1; count <= 3 && end - count >= start && end[-count] >= 0x80; count++)
    {
        int first = end[-count];
        if (first >= 0xC0)
            return count < (first >= 0xF0 ? 4 : first >= 0xE0 ? 3 : 2) ? count : 0;
    }

    return 0;
}

/* Writes the buffer and goes on writing. A terminal decodes each piece alone, so it gets whole characters. */
static int write_out(FILE *f)
{
    int is_terminal = f->__channel->kind == TERMINAL;
    int kept = is_terminal ? unfinished_character(f->__buffer, f->__next) : 0;
    int count = f->__next - f->__buffer - kept;

    if (is_terminal && f == STANDARD_ERROR && STANDARD_OUTPUT->__write_end)
        write_out(STANDARD_OUTPUT);

    int result = count > 0 ? __write_channel(f->__channel, (char *)f->__buffer, count) : 0;
    f->__next = f->__buffer + kept;
    f->__flags &= ~HOLDS_LINE;
    memmove(f->__buffer, f->__buffer + count, kept);
    return result < 0 ? fail(f) : 0;
}

int __drain(FILE *f)
{
    int result = 0;

    if (f->__write_end)
    {
        result = write_out(f);
        if (f->__next > f->__buffer && __write_channel(f->__channel, (char *)f->__buffer, f->__next - f->__buffer) < 0)
            result = fail(f);
    }
    else if (f->__next < f->__read_end && f->__channel->kind != TERMINAL)
    {
        __seek_channel(f->__channel, f->__next - f->__read_end, SEEK_CUR);
    }

    f->__next = f->__buffer;
    f->__read_end = f->__write_end = NULL;
    return result;
}

int __refill(FILE *f)
{
    __prepare(f);
    if (f->__flags & (AT_END | IS_STRING))
        return EOF;

    if (!(f->__flags & CAN_READ))
        return ERRNO = EBADF, fail(f);

    /* A prompt appears before its answer is read. */
    if (f->__channel->kind == TERMINAL && STANDARD_OUTPUT->__write_end)
        write_out(STANDARD_OUTPUT);

    int count = __drain(f) < 0 ? -1 : __read_channel(f->__channel, (char *)f->__buffer, BUFSIZ);
    if (count <= 0)
    {
        f->__flags |= count < 0 ? HAS_FAILED : AT_END;
        return EOF;
    }

    f->__read_end = f->__buffer + count;
    return *f->__next++;
}

static int make_room(FILE *f)
{
    if (f->__write_end)
        return write_out(f);

    __prepare(f);
    if (!(f->__flags & CAN_WRITE))
        return ERRNO = EBADF, fail(f);

    __drain(f);
    f->__write_end = f->__buffer + BUFSIZ;
    return 0;
}

int __put(FILE *f, const char *data, size_t count)
{
    while (count > 0)
    {
        /* What does not fit in a string is dropped. */
        if (f->__next >= f->__write_end && (f->__flags & IS_STRING || make_room(f) < 0))
            return f->__flags & IS_STRING ? 0 : EOF;

        unsigned char *to = f->__next;
        size_t length = MIN(count, (size_t)(f->__write_end - to));

        f->__next = to + length;
        count -= length;
        if (f->__flags & BY_LINE && memchr(data, '\n', length))
            f->__flags |= HOLDS_LINE;

        memcpy(to, data, length);
        data += length;
    }

    return 0;
}

int __settle(FILE *f)
{
    return f->__flags & (HOLDS_LINE | UNBUFFERED) && f->__write_end ? write_out(f) : 0;
}
