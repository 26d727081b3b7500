/* Strings. */
#include "libc.h"
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

typedef const unsigned char *bytes;

size_t strlen(const char *text)
{
    bytes end = (bytes)text;

    while (*end)
        end++;

    return end - (bytes)text;
}

size_t strnlen(const char *text, size_t most)
{
    const char *end = memchr(text, 0, most);
    return end ? (size_t)(end - text) : most;
}

char *strcpy(char *target, const char *source)
{
    for (char *to = target; (*to++ = *source++) != 0;)
        continue;

    return target;
}

char *strncpy(char *target, const char *source, size_t size)
{
    size_t length = strnlen(source, size);

    memset(target + length, 0, size - length);
    return memcpy(target, source, length);
}

char *strcat(char *target, const char *source)
{
    strcpy(target + strlen(target), source);
    return target;
}

char *strncat(char *target, const char *source, size_t most)
{
    char *end = target + strlen(target);
    size_t length = strnlen(source, most);

    memcpy(end, source, length);
    end[length] = 0;
    return target;
}

char *strndup(const char *text, size_t most)
{
    char *copy = malloc(strnlen(text, most) + 1);

    if (copy)
        *copy = 0;

    return copy ? strncat(copy, text, most) : NULL;
}

char *strdup(const char *text)
{
    return strndup(text, SIZE_MAX);
}

int strcmp(const char *first, const char *second)
{
    bytes a = (bytes)first, b = (bytes)second;
    int c;

    for (; (c = *a) == *b && c; a++)
        b++;

    return c - *b;
}

int strncmp(const char *first, const char *second, size_t most)
{
    for (bytes a = (bytes)first, b = (bytes)second; most > 0; most--, a++, b++)
    {
        if (*a != *b || !*a)
            return *a - *b;
    }

    return 0;
}

int strncasecmp(const char *first, const char *second, size_t most)
{
    for (bytes a = (bytes)first, b = (bytes)second; most > 0; most--, a++, b++)
    {
        int difference = tolower(*a) - tolower(*b);
        if (difference || !*a)
            return difference;
    }

    return 0;
}

int strcasecmp(const char *first, const char *second)
{
    return strncasecmp(first, second, SIZE_MAX);
}

int strcoll(const char *first, const char *second)
{
    return strcmp(first, second);
}

size_t strxfrm(char *target, const char *source, size_t size)
{
    size_t length = strlen(source);

    if (length < size)
        strcpy(target, source);

    return length;
}

char *strchr(const char *text, int c)
{
    for (; *text != (char)c; text++)
    {
        if (!*text)
            return NULL;
    }

    return (char *)text;
}

char *strrchr(const char *text, int c)
{
    const char *last = NULL;

    do
        last = *text == (char)c ? text : last;
    while (*text++);

    return (char *)last;
}

char *strstr(const char *text, const char *wanted)
{
    size_t length = strlen(wanted);

    while (length > 0 && (text = strchr(text, *wanted)) != NULL && strncmp(text, wanted, length) != 0)
        text++;

    return (char *)text;
}

size_t strspn(const char *text, const char *set)
{
    size_t length = 0;

    while (text[length] && strchr(set, text[length]))
        length++;

    return length;
}

size_t strcspn(const char *text, const char *set)
{
    size_t length = 0;

    while (!strchr(set, text[length]))
        length++;

    return length;
}

char *strpbrk(const char *text, const char *set)
{
    text += strcspn(text, set);
    return *text ? (char *)text : NULL;
}

char *strtok_r(char *text, const char *separators, char **rest)
{
    if (!text && !(text = *rest))
        return NULL;

    text += strspn(text, separators);
    if ((*rest = strpbrk(text, separators)) != NULL)
        *(*rest)++ = 0;

    return *text ? text : NULL;
}

char *strtok(char *text, const char *separators)
{
    static char *rest;
    return strtok_r(text, separators, &rest);
}
