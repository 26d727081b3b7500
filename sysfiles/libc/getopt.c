/* POSIX's reader of options. It goes into the program in every linkage, since the program uses its variables. */
#include "libc.h"
#include <string.h>
#include <unistd.h>

char *optarg = NULL;
int optind = 1, opterr = 1, optopt = 0;

static int complain(const char *program, const char *options, const char *fault, int quiet_result)
{
    if (*options == ':')
        return quiet_result;

    if (opterr)
        fprintf(stderr, "%s: %s -- %c\n", program, fault, optopt);

    return '?';
}

int getopt(int count, char *const words[], const char *options)
{
    /* The next letter within a word such as -abc; 0 between words. */
    static int place;

    optarg = NULL;
    if (optind >= count || (place == 0 && (words[optind][0] != '-' || !words[optind][1])))
        return -1;

    if (place == 0 && strcmp(words[optind], "--") == 0)
    {
        optind++;
        return -1;
    }

    place = MAX(place, 1);
    optopt = (unsigned char)words[optind][place++];
    char *rest = words[optind] + place;
    const char *entry = optopt == ':' ? NULL : strchr(options, optopt);
    int takes_argument = entry && entry[1] == ':';
    if (!*rest || takes_argument)
    {
        optind++;
        place = 0;
    }

    if (!entry)
        return complain(words[0], options, "illegal option", '?');

    if (takes_argument && !*rest && optind >= count)
        return complain(words[0], options, "option requires an argument", ':');

    if (takes_argument)
        optarg = *rest ? rest : words[optind++];

    return optopt;
}
