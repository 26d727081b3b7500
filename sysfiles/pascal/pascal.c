/* Errors, the heap, program parameters and the mathematical functions. */

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include "pascal.h"

#pragma intrinsic GETINFO, QUIT, TERMINATE

/* QUIT adds the stack trace, which names the source line. */
void P_FAIL(const char *message)
{
    static int is_failing;

    if (!is_failing)
    {
        is_failing = 1;
        p_report(message);
        P_FINISH();
    }
    QUIT(0);
}

void P_OUT_OF_RANGE(const char *what, int value, int low, int high)
{
    char message[100];

    sprintf(message, "%s %d IS NOT IN THE RANGE %d..%d", what, value, low, high);
    P_FAIL(message);
}

void P_NO_CASE(int value)
{
    char message[60];

    sprintf(message, "NO CASE LABEL FOR THE VALUE %d", value);
    P_FAIL(message);
}

void P_ASSERTION(int number)
{
    char message[40];

    sprintf(message, "ASSERTION %d FAILED", number);
    P_FAIL(message);
}

void P_HALT(int status)
{
    P_FINISH();
    if (status != 0)
        QUIT(status);
    TERMINATE();
}

/* Zeros make the files in it closed, and the strings empty. */
void *P_NEW(int size)
{
    void *variable = calloc(1, size > 0 ? size : 1);

    if (variable == NULL)
        P_FAIL("THE HEAP IS FULL: RUN WITH A LARGER NMHEAP");
    return variable;
}

/* The size is 0 unless the variable holds files. */
void P_DISPOSE(char *variable, int size)
{
    if (variable == NULL)
        P_FAIL("DISPOSE OF A NIL POINTER");
    if (size > 0)
        P_CLOSE_WITHIN(variable, size);
    free(variable);
}

int P_PARM(void)
{
    short parm;

    GETINFO(, , &parm);
    return parm;
}

void P_INFO(String *info, int limit)
{
    short length = limit < LINE_LIMIT ? limit : LINE_LIMIT;

    GETINFO(info->text, &length);
    info->length = length;
}

long long P_LONG_PRODUCT(long long x, long long y)
{
    long long product = (unsigned long long)x * y;

    /* Wrapping changes a product by 2 to the 64th, far more than rounding does. */
    if ((x != (int)x || y != (int)y) && fabs((double)x * y - product) > 1e18)
        P_FAIL("LONGINT OVERFLOW");
    return product;
}

/* A program may well have its own sin or log, so compiled code does not call the C library's by name. */
double P_SIN(double x)
{
    return sin(x);
}

double P_COS(double x)
{
    return cos(x);
}

double P_ARCTAN(double x)
{
    return atan(x);
}

double P_EXP(double x)
{
    return exp(x);
}

double P_LN(double x)
{
    return log(x);
}
