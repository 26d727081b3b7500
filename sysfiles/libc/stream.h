/* A stream is a buffer in front of a channel.
 *
 * While it reads, the unread bytes run from __next to __read_end. While it writes, the unwritten ones run
 * from __buffer to __next, with room up to __write_end. The end that is not in use is null, so one
 * comparison tells getc or putc that it can use the buffer. */
#ifndef STREAM_H
#define STREAM_H

#include "channel.h"

enum
{
    IS_READY = 0x001,           /* a standard stream is set up by its first use */
    CAN_READ = 0x002,
    CAN_WRITE = 0x004,
    AT_END = 0x008,
    HAS_FAILED = 0x010,
    BY_LINE = 0x020,
    UNBUFFERED = 0x040,
    HOLDS_LINE = 0x080,         /* a newline waits in the buffer of a BY_LINE stream */
    IS_STRING = 0x100           /* the buffer is a caller's string, and there is no channel */
};

/* The room for ungetc that lies before a buffer. */
#define PUSHBACK 8

#define GET(f) ((f)->__next < (f)->__read_end ? *(f)->__next++ : __refill(f))

/* Reads more, and takes the first byte of it. */
int __refill(FILE *);

/* Adds to the buffer. A function that has done so ends with __settle, which applies the buffering mode. */
int __put(FILE *, const char *data, size_t count);
int __settle(FILE *);

/* Empties the buffer: writes what waits, or gives back what was read ahead. */
int __drain(FILE *);

void __prepare(FILE *);
void __close_streams(void);

#endif
