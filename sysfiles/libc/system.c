/* The session: its variables serve as the environment, and its CI as the shell. */
#include "channel.h"
#include <mpe.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#pragma intrinsic CCODE, HPCICOMMAND, HPCIGETVAR, HPCIPUTVAR, PAUSE

#define NAME_MAX 255
#define VALUE_MAX 1024
#define COMMAND_MAX 511

enum { ITEM_INTEGER = 1, ITEM_STRING = 2, ITEM_BOOLEAN = 3, ITEM_ROOM = 10, ITEM_LENGTH = 11, ITEM_TYPE = 13 };

/* A value that getenv gave out, which must outlive later calls. */
struct value
{
    struct value *next;
    char text[1];
};

static char *keep(const char *text)
{
    static struct value *values;
    struct value *value;

    for (value = values; value; value = value->next)
    {
        if (strcmp(value->text, text) == 0)
            return value->text;
    }

    if (!(value = malloc(sizeof *value + strlen(text))))
        return NULL;

    value->next = values;
    values = value;
    return strcpy(value->text, text);
}

/* The intrinsics would stop at a stray character, and so take a part of the name for the whole. */
static int is_variable_name(const char *name)
{
    size_t length = 0;

    while (name[length] == '_' || __digit_value(name[length]) < 36)
        length++;

    return length > 0 && length <= NAME_MAX && !name[length];
}

char *getenv(const char *name)
{
    char text[VALUE_MAX + 1];
    int status, type, number, room = VALUE_MAX, length = 0;

    if (!is_variable_name(name))
        return NULL;

    HPCIGETVAR(name, &status, ITEM_TYPE, &type);
    if (status < 0)
        return NULL;

    if (type == ITEM_STRING)
    {
        HPCIGETVAR(name, &status, ITEM_STRING, text, ITEM_ROOM, &room, ITEM_LENGTH, &length);
        text[MIN(length, VALUE_MAX)] = 0;
        return keep(text);
    }

    HPCIGETVAR(name, &status, type, &number);
    sprintf(text, type == ITEM_INTEGER ? "%d" : number ? "TRUE" : "FALSE", number);
    return keep(text);
}

int setenv(const char *name, const char *value, int overwrites)
{
    int status, length = strlen(value);

    if (!is_variable_name(name))
        return FAIL(EINVAL);

    if (!overwrites && getenv(name))
        return 0;

    HPCIPUTVAR(name, &status, ITEM_STRING, value, ITEM_LENGTH, &length);
    return status < 0 ? FAIL(EINVAL) : 0;
}

/* The result is the CI's error number, negative for a warning. */
int system(const char *command)
{
    char image[COMMAND_MAX + 2];
    short error, parameter;

    if (!command)
        return 1;

    if (strlen(command) > COMMAND_MAX)
        return FAIL(EINVAL);

    fflush(NULL);
    __post_channels();
    HPCICOMMAND(strcat(strcpy(image, command), "\r"), &error, &parameter);
    return error;
}

unsigned sleep(unsigned seconds)
{
    float interval = seconds;

    fflush(STANDARD_OUTPUT);
    PAUSE(&interval);
    return 0;
}

int ccode(void)
{
    return CCODE();
}
