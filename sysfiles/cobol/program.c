/* Programs: finding them by name, CANCEL, the switches, and the ways in which a run ends. */

#include <ctype.h>
#include <mpe.h>
#include <stdarg.h>
#include "cobol.h"

#pragma intrinsic PRINT, QUIT, GETINFO, HPGETPROCPLABEL, HPMYPROGRAM

#define LONGEST_NAME 132
#define FIRST_SWITCH 0x8000

/* Each subprogram that keeps its data between calls has one. */
struct program
{
    int has_values;
    const char *name;
    const char *container; /* the name of the program around it, or empty */
    struct program *next;
};

/* The subprograms of the caller's module, up to a null name. */
struct directory
{
    const char *name;
    void *plabel;
};

static struct program *programs;
static int has_switches;
static short switches;

void COB_REGISTER(struct program *program, const char *name, const char *container)
{
    if (program->name == NULL)
    {
        program->name = name;
        program->container = container;
        program->next = programs;
        programs = program;
    }
    program->has_values = 1;
}

/* The link editor's form of a program's name: lower case with _ for a hyphen, or as it is after a backslash. */
static void link_name(char *name, const byte *text, int length)
{
    int is_exact = length > 0 && *text == '\\', i;

    for (i = is_exact; i < length && i < LONGEST_NAME && text[i] != BLANK; i++)
        *name++ = is_exact ? text[i] : text[i] == '-' ? '_' : tolower(text[i]);
    *name = '\0';
}

static void cancel(struct program *program)
{
    COB_CLOSE_FILES(program);
    program->has_values = 0;
}

void COB_CANCEL(const byte *text, int length)
{
    char name[LONGEST_NAME + 1];
    struct program *program;

    link_name(name, text, length);
    for (program = programs; program != NULL; program = program->next)
    {
        if (strcmp(program->name, name) == 0)
            cancel(program);
    }
}

/* When a program starts afresh, so do those within it. */
void COB_CANCEL_CONTAINED(const char *container)
{
    struct program *program;

    for (program = programs; program != NULL; program = program->next)
    {
        if (strcmp(program->container, container) == 0)
            cancel(program);
    }
}

/* Returns a plabel, or null. The loader searches the program file and then its libraries. */
void *COB_FIND(const byte *text, int length, const struct directory *entry)
{
    char name[LONGEST_NAME + 1], delimited[LONGEST_NAME + 3], file[32], path[1026];
    unsigned plabel;
    int status, size, path_size = sizeof path;

    link_name(name, text, length);
    for (; entry->name != NULL; entry++)
    {
        if (strcmp(entry->name, name) == 0)
            return entry->plabel;
    }
    sprintf(delimited, " %s ", name);
    HPMYPROGRAM(file, &status, &size, path, &path_size);
    HPGETPROCPLABEL(delimited, &plabel, &status, size > 0 ? file : path, 1);
    return status == 0 ? (void *)plabel : NULL;
}

void *COB_REQUIRE(const byte *text, int length, const struct directory *entries, const char *source, int line)
{
    char name[LONGEST_NAME + 1];
    void *plabel = COB_FIND(text, length, entries);

    if (plabel == NULL)
    {
        link_name(name, text, length);
        COB_FAIL(source, line, "CALL finds no program \"%s\" in the program file or its libraries", name);
    }
    return plabel;
}

int COB_CONDITION_CODE(void)
{
    int code = ccode();

    return code == CCE ? 0 : code == CCG ? 1 : -1;
}

/* The switches start as the bits of RUN's PARM, with SW0 the highest. */
int COB_SWITCH(int number)
{
    if (!has_switches)
        GETINFO(, , &switches);
    has_switches = 1;
    return (switches & FIRST_SWITCH >> number) != 0;
}

void COB_SET_SWITCH(int number, int is_on)
{
    if (COB_SWITCH(number) != is_on)
        switches ^= FIRST_SWITCH >> number;
}

/* Through the C library, so that the streams of any C routines in the program are flushed. */
void COB_STOP(void)
{
    COB_CLOSE_FILES(NULL);
    exit(0);
}

void COB_FAIL(const char *source, int line, const char *format, ...)
{
    char message[512], text[1024];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    snprintf(text, sizeof text, "**** COBOL error at line %d of %s: %s", line, source, message);
    PRINT(text, -(int)strlen(text), 0);
    QUIT(1);
}
