/* Reading characters, lines and blocks. */
#define _POSIX_SOURCE
#include "stream.h"
#include <stdlib.h>
#include <string.h>

int fgetc(FILE *f)
{
    return GET(f);
}

int getc(FILE *f)
{
    return GET(f);
}

int getchar(void)
{
    FILE *f = STANDARD_INPUT;
    return GET(f);
}

int ungetc(int c, FILE *f)
{
    __prepare(f);
    if (c == EOF || !(f->__flags & CAN_READ))
        return EOF;

    if (!f->__read_end)
    {
        __drain(f);
        f->__read_end = f->__next;
    }

    if (f->__next == f->__buffer - PUSHBACK)
        return EOF;

    f->__flags &= ~AT_END;
    return *--f->__next = (unsigned char)c;
}

char *fgets(char *line, int size, FILE *f)
{
    char *to = line;
    int c = 0;

    while (c != '\n' && to - line < size - 1 && (c = GET(f)) != EOF)
        *to++ = (char)c;

    if (size <= 0 || (c == EOF && to == line))
        return NULL;

    *to = 0;
    return line;
}

char *gets(char *line)
{
    FILE *f = STANDARD_INPUT;
    char *to = line;
    int c;

    while ((c = GET(f)) != EOF && c != '\n')
        *to++ = (char)c;

    if (c == EOF && to == line)
        return NULL;

    *to = 0;
    return line;
}

int getline(char **line, size_t *size, FILE *f)
{
    size_t length = 0;

    for (int c = 0; c != '\n' && (c = GET(f)) != EOF;)
    {
        if (!*line || length + 2 > *size)
        {
            size_t wanted = 2 * length + 128;
            char *larger = realloc(*line, wanted);
            if (!larger)
                return -1;

            *line = larger;
            *size = wanted;
        }

        (*line)[length++] = (char)c;
        (*line)[length] = 0;
    }

    return length > 0 ? (int)length : -1;
}

size_t fread(void *buffer, size_t size, size_t count, FILE *f)
{
    size_t total = size * count, done = 0;

    while (done < total)
    {
        if (GET(f) == EOF)
            return done / size;

        unsigned char *from = f->__next - 1;
        size_t length = MIN(total - done, (size_t)(f->__read_end - from));
        memcpy((char *)buffer + done, from, length);
        f->__next = from + length;
        done += length;
    }

    return size ? count : 0;
}
