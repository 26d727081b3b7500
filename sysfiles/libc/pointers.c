/* Where the library finds the variables of globals.c. */
#include "libc.h"
#include "start.h"

int *__errno_at = &errno;
FILE *__standard_streams = __iob;

void _init_c_globals(int *error, FILE *streams)
{
    __errno_at = error;
    __standard_streams = streams;
}
