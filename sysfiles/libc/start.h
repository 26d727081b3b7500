/* The start-up that is linked into a program, and what it needs of the library. */
#ifndef START_H
#define START_H

#include <stdio.h>

struct arguments
{
    int count;
    char **values;
    int parm;
    char *info;
};

void _init_c_globals(int *error, FILE *streams);
void _parse_info_string(struct arguments *arguments);
void __run_main(void);

#endif
