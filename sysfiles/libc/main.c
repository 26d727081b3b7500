/* Calls main, in every linkage. */
#include "start.h"
#include <stdlib.h>

int main(int argc, char **argv, char **envp, int parm, char *info);

void __run_main(void)
{
    static char *no_environment[1];
    struct arguments arguments;

    _parse_info_string(&arguments);
    exit(main(arguments.count, arguments.values, no_environment, arguments.parm, arguments.info));
}
