/* The outer block of LIBCINIT: it points XL.PUB.SYS at the program's variables. */
#include "start.h"
#include <errno.h>

void _start(void)
{
    _init_c_globals(&errno, __iob);
    __run_main();
}
