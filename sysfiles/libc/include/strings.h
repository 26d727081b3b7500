/* string.h, and Berkeley's names for some of its functions. */
#ifndef _STRINGS_H
#define _STRINGS_H

#include <string.h>

int bcmp(const void *, const void *, size_t);
void bcopy(const void *, void *, size_t);
void bzero(void *, size_t);
char *index(const char *, int);
char *rindex(const char *, int);

#endif
