/* Writing characters, lines and blocks. */
#include "stream.h"
#include <string.h>

static int put_and_settle(FILE *f, const char *data, size_t count)
{
    return __put(f, data, count) < 0 ? EOF : __settle(f);
}

static int put_slowly(unsigned char c, FILE *f)
{
    return put_and_settle(f, (char *)&c, 1) < 0 ? EOF : c;
}

int fputc(int c, FILE *f)
{
    if (f->__next < f->__write_end && (unsigned char)c != '\n' && !(f->__flags & UNBUFFERED))
        return *f->__next++ = (unsigned char)c;

    return put_slowly((unsigned char)c, f);
}

int putc(int c, FILE *f)
{
    return fputc(c, f);
}

int putchar(int c)
{
    return fputc(c, STANDARD_OUTPUT);
}

int fputs(const char *text, FILE *f)
{
    return put_and_settle(f, text, strlen(text));
}

int puts(const char *text)
{
    return __put(STANDARD_OUTPUT, text, strlen(text)) < 0 ? EOF : put_and_settle(STANDARD_OUTPUT, "\n", 1);
}

size_t fwrite(const void *data, size_t size, size_t count, FILE *f)
{
    return size == 0 || put_and_settle(f, data, size * count) < 0 ? 0 : count;
}
