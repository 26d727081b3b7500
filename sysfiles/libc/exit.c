/* The ways a process ends, and signals. */
#include "stream.h"
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#pragma intrinsic PUTJCW, QUIT, TERMINATE

typedef void (*handler)(int);

static void (*exit_functions[64])(void);
static size_t exit_function_count;
static handler handlers[NSIG];

int atexit(void (*function)(void))
{
    if (exit_function_count == COUNT(exit_functions))
        return -1;

    exit_functions[exit_function_count++] = function;
    return 0;
}

void _exit(int status)
{
    unsigned short value = (unsigned short)status;
    short result;

    __close_channels();
    PUTJCW("CJCW ", &value, &result);
    TERMINATE();
}

void _Exit(int status)
{
    _exit(status);
}

void exit(int status)
{
    while (exit_function_count > 0)
        exit_functions[--exit_function_count]();

    __close_streams();
    _exit(status);
}

static void die(int number)
{
    __close_streams();
    __close_channels();
    QUIT(number);
}

handler signal(int number, handler function)
{
    if (number <= 0 || number >= NSIG || function == SIG_ERR)
    {
        ERRNO = EINVAL;
        return SIG_ERR;
    }

    handler previous = handlers[number];
    handlers[number] = function;
    return previous;
}

int raise(int number)
{
    if (number <= 0 || number >= NSIG)
        return FAIL(EINVAL);

    handler function = handlers[number];
    if (function == SIG_DFL)
        die(number);

    if (function != SIG_IGN)
    {
        handlers[number] = SIG_DFL;
        function(number);
    }

    return 0;
}

void abort(void)
{
    raise(SIGABRT);
    die(SIGABRT);
}

void __fatal(const char *message)
{
    fputs(message, STANDARD_ERROR);
    fputc('\n', STANDARD_ERROR);
    abort();
}
