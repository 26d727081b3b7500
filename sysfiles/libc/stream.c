/* Opening, closing and positioning streams. */
#include "stream.h"
#include <stdlib.h>
#include <string.h>

/* The open streams, but for the standard ones. */
static FILE *streams;

static void attach(FILE *f, channel *c)
{
    int access = c->flags & O_ACCMODE;

    f->__channel = c;
    f->__descriptor = c->descriptor;
    f->__next = f->__buffer;
    f->__read_end = f->__write_end = NULL;
    f->__flags = IS_READY | (access != O_WRONLY ? CAN_READ : 0) | (access != O_RDONLY ? CAN_WRITE : 0);
    f->__flags |= f == STANDARD_ERROR ? UNBUFFERED : c->kind == TERMINAL || c->kind == LINES ? BY_LINE : 0;
}

void __prepare(FILE *f)
{
    static unsigned char buffers[2][3][PUSHBACK + BUFSIZ];

    if (f->__flags & IS_READY)
        return;

    channel *c = __find_channel(f->__descriptor);

    /* Beside a semi-shared program, a library that names stdout gets a second one, which exit does not flush. */
    int is_second = f != &__standard_streams[f->__descriptor];

    f->__buffer = buffers[is_second][f->__descriptor] + PUSHBACK;
    f->__flags = IS_READY;
    if (c)
        attach(f, c);
    if (is_second)
        f->__flags = (f->__flags & ~BY_LINE) | UNBUFFERED;
}

static FILE *new_stream(channel *c)
{
    FILE *f = c ? malloc(sizeof *f + PUSHBACK + BUFSIZ) : NULL;

    if (!f)
        return c ? __close_channel(c), NULL : NULL;

    f->__buffer = (unsigned char *)(f + 1) + PUSHBACK;
    f->__link = streams;
    attach(streams = f, c);
    return f;
}

static void release(FILE *f)
{
    for (FILE **link = &streams; *link; link = &(*link)->__link)
    {
        if (*link == f)
        {
            *link = f->__link;
            free(f);
            return;
        }
    }
}

/* mode: (r|w|a) {+|b|t|x} [MPE's options] */
static channel *open_in_mode(const char *name, const char *mode)
{
    char options[80] = "";
    int flags = *mode == 'w' ? O_WRONLY | O_CREAT | O_TRUNC : *mode == 'a' ? O_WRONLY | O_CREAT | O_APPEND : O_RDONLY;

    if (!name || (flags == O_RDONLY && *mode != 'r') || strlen(mode) >= sizeof options)
        return ERRNO = EINVAL, NULL;

    while (*++mode && strchr("+btx", *mode))
    {
        flags = *mode == '+' ? (flags & ~O_ACCMODE) | O_RDWR : *mode == 'x' ? flags | O_EXCL : flags;
        options[0] |= *mode == 'b' ? 'b' : 0;
    }

    return __open_channel(name, flags, strcat(options, mode));
}

static int detach(FILE *f)
{
    __prepare(f);
    if (!f->__channel)
        return FAIL(EBADF);

    int result = f->__write_end ? __drain(f) : 0;
    result |= f->__channel->kind == CLOSED ? FAIL(EBADF) : __close_channel(f->__channel);
    f->__channel = NULL;
    f->__read_end = f->__write_end = NULL;
    f->__flags = IS_READY;
    return result;
}

FILE *fopen(const char *name, const char *mode)
{
    return new_stream(open_in_mode(name, mode));
}

/* The descriptor's own access decides what the stream can do. */
FILE *fdopen(int descriptor, const char *mode)
{
    (void)mode;
    return new_stream(__find_channel(descriptor));
}

FILE *tmpfile(void)
{
    return new_stream(__open_channel(NULL, O_RDWR, ""));
}

FILE *freopen(const char *name, const char *mode, FILE *f)
{
    detach(f);
    channel *c = open_in_mode(name, mode);
    if (!c)
        return release(f), NULL;

    attach(f, c);
    return f;
}

int fclose(FILE *f)
{
    int result = detach(f);
    release(f);
    return result;
}

void __close_streams(void)
{
    while (streams)
        fclose(streams);

    fflush(NULL);
}

int fflush(FILE *f)
{
    if (f)
        return __drain(f);

    int result = fflush(STANDARD_OUTPUT) | fflush(STANDARD_ERROR);
    for (f = streams; f; f = f->__link)
        result |= f->__write_end ? fflush(f) : 0;

    return result;
}

/* A stream keeps its own buffer, as the standard allows. */
int setvbuf(FILE *f, char *buffer, int mode, size_t size)
{
    (void)buffer, (void)size;
    if (mode != _IOFBF && mode != _IOLBF && mode != _IONBF)
        return FAIL(EINVAL);

    __prepare(f);
    f->__flags &= ~(BY_LINE | UNBUFFERED);
    f->__flags |= mode == _IOLBF ? BY_LINE : mode == _IONBF ? UNBUFFERED : 0;
    return 0;
}

void setbuf(FILE *f, char *buffer)
{
    setvbuf(f, buffer, buffer ? _IOFBF : _IONBF, BUFSIZ);
}

long ftell(FILE *f)
{
    __prepare(f);
    if (!f->__channel)
        return FAIL(EBADF);

    channel *c = f->__channel;
    long position =
        __seek_channel(c, 0, c->flags & O_APPEND && (f->__write_end || !(f->__flags & CAN_READ)) ? SEEK_END : SEEK_CUR);
    return position < 0 ? -1 : position + (f->__next - (f->__read_end ? f->__read_end : f->__buffer));
}

int fseek(FILE *f, long offset, int origin)
{
    __prepare(f);
    if (!f->__channel)
        return FAIL(EBADF);

    /* What was read ahead need not be given back first. */
    if (f->__read_end && f->__channel->kind != TERMINAL)
    {
        offset -= origin == SEEK_CUR ? f->__read_end - f->__next : 0;
        if (__seek_channel(f->__channel, offset, origin) < 0)
            return -1;

        f->__next = f->__read_end;
    }
    else if (f->__channel->kind == TERMINAL || __drain(f) < 0 || __seek_channel(f->__channel, offset, origin) < 0)
    {
        return f->__channel->kind == TERMINAL ? FAIL(ESPIPE) : -1;
    }

    f->__flags &= ~AT_END;
    return 0;
}

void rewind(FILE *f)
{
    fseek(f, 0, SEEK_SET);
    clearerr(f);
}

int fgetpos(FILE *f, fpos_t *position)
{
    return (*position = ftell(f)) < 0 ? -1 : 0;
}

int fsetpos(FILE *f, const fpos_t *position)
{
    return fseek(f, *position, SEEK_SET);
}

void clearerr(FILE *f)
{
    f->__flags &= ~(AT_END | HAS_FAILED);
}

int feof(FILE *f)
{
    return (f->__flags & AT_END) != 0;
}

int ferror(FILE *f)
{
    return (f->__flags & HAS_FAILED) != 0;
}

int fileno(FILE *f)
{
    return f->__descriptor;
}

char *tmpnam(char *name)
{
    static char own[L_tmpnam];
    static int serial;
    int cause = ERRNO;
    channel *existing;

    name = name ? name : own;
    do
    {
        strcpy(name, "TMP00000");
        for (int rest = ++serial % TMP_MAX, i = L_tmpnam - 2; rest > 0; rest /= 10)
            name[i--] += rest % 10;
    }
    while ((existing = __open_channel(name, O_RDONLY, "")) && __close_channel(existing) == 0);

    ERRNO = cause;
    return name;
}
