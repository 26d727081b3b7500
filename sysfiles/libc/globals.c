/* The variables that the headers declare. LIBCINIT gives a program its own copy of them. */
#include <errno.h>
#include <stdio.h>

int errno = 0;
FILE __iob[3] = { { 0 }, { 1 }, { 2 } };
