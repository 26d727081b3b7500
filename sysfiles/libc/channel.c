/* Opening, closing and naming MPE files. */
#include "channel.h"
#include <mpe.h>
#include <stdlib.h>
#include <string.h>

#pragma intrinsic CCODE, COMMAND, FCHECK, FCLOSE, FCONTROL, FGETINFO, FOPEN

/* FOPEN's foptions and aoptions, FCLOSE's dispositions, and an FCONTROL code. */
enum { OLD = 3, ASCII_DATA = 4, VARIABLE = 0x40, FORMAT = 0xC0, CONTROL = 0x100, NO_EQUATION = 0x400, BYTES = 0x4000 };
enum { READ_ONLY, ERASE, WRITE_KEEP, APPEND, READ_WRITE, SHARED = 0xC0 };
enum { UNCHANGED, PERMANENT, TEMPORARY, DELETE = 4 };
enum { POST = 2 };

#define LONGEST_RECORD 32766

/* What a file is like if we make it. */
struct layout
{
    int options, record_size, limit, code, domain, disposition;
};

static channel channels[FOPEN_MAX] =
{
    { TERMINAL, 0, O_RDONLY }, { TERMINAL, 1, O_WRONLY }, { TERMINAL, 2, O_WRONLY },
};

int __file_error(short file)
{
    short error = 0;

    /* The cases are FSERR numbers. */
    FCHECK(file, &error);
    switch (error)
    {
    case 0: case 46: case 47: case 103: case 104: return FAIL(ENOSPC);
    case 40: case 42: return FAIL(EBADF);
    case 50: case 51: case 52: case 53: case 54: case 58: case 457: return FAIL(ENOENT);
    case 71: return FAIL(EMFILE);
    case 458: return FAIL(EISDIR);
    case 90: case 91: return FAIL(EBUSY);
    case 92: case 93: case 94: return FAIL(EACCES);
    case 100: case 101: return FAIL(EEXIST);
    default: return FAIL(EIO);
    }
}

/* Steps over an option's name, if that is what comes next. */
static int takes(const char **text, const char *name)
{
    size_t length = strlen(name);
    int matches = strncmp(*text, name, length) == 0;

    *text += matches ? length : 0;
    return matches;
}

static int number_at(const char **text, int most)
{
    long number = strtol(*text, (char **)text, 10);
    return MIN(MAX(number, 0), most);
}

/* Reads options such as "R80 V Te". Without R or V a new file is a byte stream. */
static int read_options(const char *text, struct layout *layout)
{
    int is_binary = takes(&text, "b");

    memset(layout, 0, sizeof *layout);
    layout->domain = PERMANENT;
    while (*text)
    {
        if (takes(&text, "R"))
            layout->record_size = number_at(&text, LONGEST_RECORD);
        else if (takes(&text, "V"))
            layout->options |= VARIABLE;
        else if (takes(&text, "S"))
            layout->limit = number_at(&text, INT32_MAX);
        else if (takes(&text, "F"))
            layout->code = number_at(&text, INT16_MAX);
        else if (takes(&text, "Q"))
            layout->options |= NO_EQUATION;
        else if (takes(&text, "Te"))
            layout->domain = TEMPORARY;
        else if (takes(&text, "Ds") || takes(&text, "Df"))
            layout->disposition = number_at(&text, INT16_MAX);
        else if (!takes(&text, " ") && !takes(&text, "Bs") && !takes(&text, "Tm"))
            return FAIL(EINVAL);
    }

    if (layout->record_size || layout->options & VARIABLE)
    {
        layout->options |= is_binary ? 0 : ASCII_DATA;
        layout->record_size = layout->record_size ? layout->record_size : 256;
        layout->limit = layout->limit ? layout->limit : 1000000;
    }
    else
    {
        layout->options |= BYTES | VARIABLE | ASCII_DATA;
        layout->record_size = 1;
        layout->limit = layout->limit ? layout->limit : INT32_MAX;
    }

    return 0;
}

/* A name is tried as it stands, and then as a file in the current directory: "notes.txt" is rarely meant as the
 * file NOTES of group TXT. Gives the nth of these, for FOPEN or for a command; null when there are no more. */
static char *spelling(const char *name, int n, char buffer[FILENAME_MAX + 4])
{
    size_t length = *name == '$' || *name == '*';

    while (__digit_value(name[length]) < 36 || (name[length] && strchr("./-_", name[length])))
        length++;

    if (length == 0 || length > FILENAME_MAX || name[length] || n > (strchr("./$*", *name) ? 0 : 1))
        return NULL;

    return strcat(strcat(strcpy(buffer, n ? "./" : ""), name), " ");
}

static short open_as(const char *name, int domain, int access, const struct layout *layout)
{
    short file =
        FOPEN(name, layout->options | domain, access, -layout->record_size, , , , , , layout->limit, , , layout->code);
    return file ? file : __file_error(0);
}

static short open_old(const char *name, int access, const struct layout *layout, char found[FILENAME_MAX + 4])
{
    ERRNO = ENOENT;
    for (int n = 0; ERRNO == ENOENT && spelling(name, n, found); n++)
    {
        short file = open_as(found, OLD, access, layout);
        if (file > 0)
            return file;
    }

    return -1;
}

/* The file is saved at once, so that it has its name while it is open, as C programs expect. */
static short create(const char *name, int access, const struct layout *layout)
{
    char buffer[FILENAME_MAX + 4];

    for (int n = 0; ERRNO == ENOENT && spelling(name, n, buffer); n++)
    {
        short file = open_as(buffer, 0, ERASE, layout);
        if (file < 0)
            continue;

        FCLOSE(file, layout->domain, 0);
        if (CCODE() == CCE)
            return open_as(buffer, OLD, access, layout);

        __file_error(file);
        FCLOSE(file, DELETE, 0);
    }

    return -1;
}

static short open_file(const char *name, int flags, const struct layout *layout)
{
    char found[FILENAME_MAX + 4];
    int access = (flags & O_ACCMODE) == O_RDONLY ? READ_ONLY | SHARED
        : (flags & O_ACCMODE) == O_RDWR ? READ_WRITE | SHARED
        : flags & O_APPEND ? APPEND | SHARED
        : flags & O_TRUNC ? ERASE | SHARED
        : WRITE_KEEP | SHARED;

    if (!name)
        return open_as(NULL, 0, access, layout);

    short file = open_old(name, flags & O_EXCL ? READ_ONLY | SHARED : access, layout, found);
    if (file < 0)
        return flags & O_CREAT ? create(name, access, layout) : -1;

    if (flags & O_EXCL)
    {
        FCLOSE(file, UNCHANGED, 0);
        return FAIL(EEXIST);
    }

    /* No access type both erases and reads. */
    if (flags & O_TRUNC && (flags & O_ACCMODE) == O_RDWR)
    {
        FCLOSE(file, UNCHANGED, 0);
        if ((file = open_as(found, OLD, ERASE, layout)) < 0)
            return -1;

        FCLOSE(file, UNCHANGED, 0);
        return open_as(found, OLD, access, layout);
    }

    return file;
}

static int describe(channel *c)
{
    unsigned short options;
    short size;

    FGETINFO(c->file, , &options, , &size);
    c->trims = (options & FORMAT) == 0;
    c->has_control = (options & CONTROL) != 0;
    c->record_size = size < 0 ? -size : 2 * size;
    c->kind = options & BYTES ? BYTE_STREAM : options & ASCII_DATA ? LINES : c->trims ? BLOCKS : RECORDS;
    return c->kind == BYTE_STREAM || (c->record = malloc(c->record_size + 1)) ? 0 : -1;
}

channel *__open_channel(const char *name, int flags, const char *options)
{
    struct layout layout;
    int cause = ERRNO;
    channel *c = channels;

    while (c->kind != CLOSED)
    {
        if (++c == channels + FOPEN_MAX)
            return ERRNO = EMFILE, NULL;
    }

    __post_channels();
    memset(c, 0, sizeof *c);
    if (read_options(options, &layout) < 0 || (c->file = open_file(name, flags, &layout)) < 0)
        return NULL;

    c->descriptor = c - channels;
    c->flags = flags;
    c->disposition = layout.disposition;
    if (describe(c) < 0)
        return __close_channel(c), NULL;

    ERRNO = cause;
    return c;
}

channel *__find_channel(int descriptor)
{
    if ((unsigned)descriptor >= FOPEN_MAX || channels[descriptor].kind == CLOSED)
        return ERRNO = EBADF, NULL;

    return &channels[descriptor];
}

int __close_channel(channel *c)
{
    int result = __end_record(c);

    if (c->kind != TERMINAL)
    {
        FCLOSE(c->file, c->disposition, 0);
        result = CCODE() == CCE ? result : __file_error(c->file);
        free(c->record);
    }

    c->kind = CLOSED;
    return result;
}

void __close_channels(void)
{
    for (channel *c = channels; c < channels + FOPEN_MAX; c++)
    {
        if (c->kind != CLOSED)
            __close_channel(c);
    }
}

void __post_channels(void)
{
    short unused = 0;

    for (channel *c = channels; c < channels + FOPEN_MAX; c++)
    {
        if (c->kind != CLOSED && c->is_unposted)
            FCONTROL(c->file, POST, &unused);

        c->is_unposted = 0;
    }
}

int remove(const char *name)
{
    channel *c = __open_channel(name, O_RDONLY, "Ds4");
    if (!c)
        return -1;

    if (__close_channel(c) == 0)
        return 0;

    FCLOSE(c->file, UNCHANGED, 0);
    return -1;
}

/* Fails if the new name is taken, as MPE's RENAME does. */
int rename(const char *from, const char *to)
{
    char old_name[FILENAME_MAX + 4], new_name[FILENAME_MAX + 4], command[2 * FILENAME_MAX + 32];
    struct layout layout;
    unsigned short options;
    short error, parameter;

    read_options("Q", &layout);
    short file = open_old(from, READ_ONLY | SHARED, &layout, old_name);
    if (file < 0)
        return -1;

    FGETINFO(file, , &options);
    FCLOSE(file, UNCHANGED, 0);
    if ((file = open_old(to, READ_ONLY | SHARED, &layout, new_name)) > 0)
    {
        FCLOSE(file, UNCHANGED, 0);
        return FAIL(EEXIST);
    }

    for (int n = 0; spelling(to, n, new_name); n++)
    {
        strcat(strcat(strcat(strcpy(command, "RENAME "), old_name), ","), new_name);
        COMMAND(strcat(command, (options & OLD) == TEMPORARY ? ",TEMP\r" : "\r"), &error, &parameter);
        if (error <= 0)
            return 0;
    }

    return FAIL(EACCES);
}

int _mpe_fileno(int descriptor)
{
    channel *c = __find_channel(descriptor);
    return c ? c->file : -1;
}
