/* Berkeley's names for string functions, which programs of the time use beside ANSI C's. */
#include "libc.h"
#include <strings.h>

int bcmp(const void *first, const void *second, size_t count) { return memcmp(first, second, count); }
void bcopy(const void *source, void *target, size_t count) { memmove(target, source, count); }
void bzero(void *target, size_t count) { memset(target, 0, count); }
char *index(const char *text, int c) { return strchr(text, c); }
char *rindex(const char *text, int c) { return strrchr(text, c); }
