/* The ways in which a program ends or waits. The system closes its files. */

#include "fortran.h"

#pragma intrinsic PRINT, READX, WHO, QUIT

#define IS_INTERACTIVE 1

static void announce(const char *word, const char *text, int length)
{
    char line[256];

    PRINT(line, -sprintf(line, "%s %.*s", word, length > 200 ? 200 : length, text), 0);
}

/* Through the C library, so that the streams of any C routines in the program are flushed. */
void FTN_EXIT(int status)
{
    ftn_release_all();
    exit(status);
}

void FTN_STOP(const char *text, int length)
{
    if (length > 0)
        announce("STOP", text, length);
    FTN_EXIT(0);
}

/* A job has nobody to wait for. */
void FTN_PAUSE(const char *text, int length)
{
    char reply[80];
    unsigned short mode;

    announce("PAUSE", text, length);
    WHO(&mode);
    if (mode & IS_INTERACTIVE)
    {
        announce("Press Return", "to go on.", 9);
        READX(reply, -(int)sizeof reply);
    }
}

void FTN_FAIL(const char *source, int line, const char *message)
{
    char text[1024];

    snprintf(text, sizeof text, "**** FORTRAN error at line %d of %s: %s", line, source, message);
    PRINT(text, -(int)strlen(text), 0);
    QUIT(1);
}
