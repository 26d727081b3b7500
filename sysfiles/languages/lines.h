/* The lines of a byte stream. Each run-time library includes this once, and so stays one module that stands alone. */

#include <string.h>
#include "mpefile.h"

#pragma intrinsic FREAD, FSPACE

/* Returns a condition code. The length is that of the whole line, of which no more than `size` bytes are stored. */
static int read_stream_line(short file, char *line, int size, int *length)
{
    char chunk[256], *end = NULL;
    int count, used, code;

    for (*length = 0; end == NULL; *length += used)
    {
        count = FREAD(file, chunk, -(int)sizeof chunk);
        if ((code = ccode()) != CCE)
            return code == CCG && *length > 0 ? CCE : code;
        end = memchr(chunk, '\n', count);
        used = end != NULL ? end - chunk : count;
        if (*length < size)
            memcpy(line + *length, chunk, used < size - *length ? used : size - *length);
    }

    /* What was read beyond the line is given back. */
    FSPACE(file, used + 1 - count);
    return CCE;
}
