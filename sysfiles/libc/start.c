/* The outer block of LIBC and LIBCSHR, where program and library have the same variables. */
#include "start.h"

void _start(void)
{
    __run_main();
}
