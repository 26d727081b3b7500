/* Messages about failures. */
#include "libc.h"
#include <stdlib.h>
#include <string.h>

char *strerror(int cause)
{
    switch (cause)
    {
    case 0: return "No error";
    case EPERM: return "Operation not permitted";
    case ENOENT: return "No such file or directory";
    case EINTR: return "Interrupted system call";
    case EIO: return "I/O error";
    case EBADF: return "Bad file number";
    case EAGAIN: return "Resource temporarily unavailable";
    case ENOMEM: return "Not enough space";
    case EACCES: return "Permission denied";
    case EBUSY: return "Device busy";
    case EEXIST: return "File exists";
    case ENOTDIR: return "Not a directory";
    case EISDIR: return "Is a directory";
    case EINVAL: return "Invalid argument";
    case EMFILE: return "Too many open files";
    case ENOSPC: return "No space left on device";
    case ESPIPE: return "Illegal seek";
    case EDOM: return "Argument out of domain";
    case ERANGE: return "Result too large";
    case EILSEQ: return "Illegal byte sequence";
    case EOVERFLOW: return "Value too large for its type";
    default: return "Unknown error";
    }
}

void perror(const char *prefix)
{
    int has_prefix = prefix && *prefix;
    fprintf(STANDARD_ERROR, "%s%s%s\n", has_prefix ? prefix : "", has_prefix ? ": " : "", strerror(ERRNO));
}

void __assert(const char *condition, const char *file, int line)
{
    fprintf(STANDARD_ERROR, "Assertion failed: %s, file %s, line %d\n", condition, file, line);
    abort();
}
