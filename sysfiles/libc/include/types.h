/* <sys/types.h>: the types of the system calls. */
#ifndef _TYPES_H
#define _TYPES_H

#include <stddef.h>

typedef int ssize_t;
typedef long off_t;
typedef long time_t;
typedef long clock_t;
typedef unsigned mode_t;

#endif
