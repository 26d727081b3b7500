/* Files by descriptor. */
#include "channel.h"
#include <unistd.h>

/* MPE decides a new file's permissions, so the third argument is not used. */
int open(const char *name, int flags, ...)
{
    channel *c = __open_channel(name, flags, "");
    return c ? c->descriptor : -1;
}

int creat(const char *name, mode_t permissions)
{
    return open(name, O_WRONLY | O_CREAT | O_TRUNC, permissions);
}

ssize_t read(int descriptor, void *buffer, size_t count)
{
    channel *c = __find_channel(descriptor);
    return !c ? -1 : count == 0 ? 0 : __read_channel(c, buffer, MIN(count, INT32_MAX));
}

ssize_t write(int descriptor, const void *data, size_t count)
{
    channel *c = __find_channel(descriptor);
    return c ? __write_channel(c, data, MIN(count, INT32_MAX)) : -1;
}

off_t lseek(int descriptor, off_t offset, int origin)
{
    channel *c = __find_channel(descriptor);
    return c ? __seek_channel(c, offset, origin) : -1;
}

int close(int descriptor)
{
    channel *c = __find_channel(descriptor);
    return c ? __close_channel(c) : -1;
}

/* MPE tells what may be done to a file by letting it be opened so. */
int access(const char *name, int wanted)
{
    if (wanted & ~(R_OK | W_OK))
        return FAIL(EINVAL);

    channel *c = __open_channel(name, !(wanted & W_OK) ? O_RDONLY : wanted & R_OK ? O_RDWR : O_WRONLY, "");
    if (c)
        return __close_channel(c);

    return ERRNO == EISDIR || ERRNO == EBUSY || (ERRNO == EACCES && wanted == F_OK) ? 0 : -1;
}

int unlink(const char *name)
{
    return remove(name);
}
