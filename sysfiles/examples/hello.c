/* CCXLGO HELLO.EXAMPLES.SYS compiles, links and runs this. */
#include <stdio.h>

int main(int argc, char **argv)
{
    printf("Hello from %s\n", argc > 1 ? argv[1] : "PA-RISC");
    return 0;
}
