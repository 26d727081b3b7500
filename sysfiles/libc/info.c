/* main's arguments, from RUN's INFO string: words, quotes and redirections. */
#include "libc.h"
#include "start.h"
#include <stdlib.h>
#include <string.h>

#pragma intrinsic GETINFO, HPMYPROGRAM

#define INFO_MAX 1024

static char *skip_blanks(char *text)
{
    return text + strspn(text, " \t");
}

/* Ends the word at *cursor with a NUL and removes its quotes. Inside quotes, a doubled quote is one. */
static char *take_word(char **cursor)
{
    char *word = *cursor, *from = word, *to = word;
    char quote = 0;

    for (; *from && (quote || !IS_SPACE(*from)); from++)
    {
        if (!quote && (*from == '"' || *from == '\'') && strchr(from + 1, *from))
            quote = *from;
        else if (*from == quote && from[1] != quote)
            quote = 0;
        else
            *to++ = *from == quote ? *from++ : *from;
    }

    *cursor = *from ? from + 1 : from;
    *to = 0;
    return word;
}

/* Acts on a redirection at *cursor, if there is one. */
static int redirect(char **cursor)
{
    static const struct { char sign[4], mode[2]; int stream; } forms[] =
    {
        { "<", "r", 0 }, { ">>", "a", 1 }, { ">", "w", 1 }, { "2>>", "a", 2 }, { "2>", "w", 2 },
    };

    for (size_t i = 0; i < COUNT(forms); i++)
    {
        size_t length = strlen(forms[i].sign);
        if (strncmp(*cursor, forms[i].sign, length) != 0)
            continue;

        *cursor = skip_blanks(*cursor + length);
        char *name = take_word(cursor);
        if (!freopen(name, forms[i].mode, &__standard_streams[forms[i].stream]))
        {
            fprintf(forms[i].stream == 2 ? STANDARD_OUTPUT : STANDARD_ERROR,
                "Cannot redirect %s%s: %s\n", forms[i].sign, name, strerror(ERRNO));
            abort();
        }

        return 1;
    }

    return 0;
}

static char *program_name(void)
{
    static char name[FILENAME_MAX];
    int status;

    HPMYPROGRAM(name, &status);
    char *cursor = skip_blanks(name);
    return take_word(&cursor);
}

void _parse_info_string(struct arguments *arguments)
{
    static char info[INFO_MAX + 1], words[INFO_MAX + 1];
    static char *values[INFO_MAX / 2 + 2];
    short length = INFO_MAX, parm = 0;
    int count = 0;

    GETINFO(info, &length, &parm);
    info[length] = 0;
    values[count++] = program_name();
    for (char *cursor = strcpy(words, info); *(cursor = skip_blanks(cursor));)
    {
        if (!redirect(&cursor))
            values[count++] = take_word(&cursor);
    }

    arguments->count = count;
    arguments->values = values;
    arguments->parm = parm;
    arguments->info = info;
}
