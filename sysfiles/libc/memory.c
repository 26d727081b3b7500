/* Blocks of bytes. Where both sides can be aligned, they go a word at a time. */
#include "libc.h"
#include <string.h>

#define MISALIGNMENT(p) ((uintptr_t)(p) & 3)
#define WORTH_WORDS 8

/* Copies upward, so memmove may use it when the target is the lower. */
static void *copy_up(void *target, const void *source, size_t count)
{
    char *to = target;
    const char *from = source;

    if (count >= WORTH_WORDS && MISALIGNMENT(to) == MISALIGNMENT(from))
    {
        for (; MISALIGNMENT(to); count--)
            *to++ = *from++;

        for (; count >= 16; count -= 16, to += 16, from += 16)
        {
            ((uint32_t *)to)[0] = ((const uint32_t *)from)[0];
            ((uint32_t *)to)[1] = ((const uint32_t *)from)[1];
            ((uint32_t *)to)[2] = ((const uint32_t *)from)[2];
            ((uint32_t *)to)[3] = ((const uint32_t *)from)[3];
        }

        for (; count >= 4; count -= 4, to += 4, from += 4)
            *(uint32_t *)to = *(const uint32_t *)from;
    }

    for (; count > 0; count--)
        *to++ = *from++;

    return target;
}

void *memcpy(void *target, const void *source, size_t count)
{
    return copy_up(target, source, count);
}

void *memmove(void *target, const void *source, size_t count)
{
    if ((uintptr_t)target - (uintptr_t)source >= count)
        return copy_up(target, source, count);

    char *to = (char *)target + count;
    const char *from = (const char *)source + count;
    if (!MISALIGNMENT(to) && !MISALIGNMENT(from))
    {
        for (; count >= 4; count -= 4)
            *(uint32_t *)(to -= 4) = *(const uint32_t *)(from -= 4);
    }

    for (; count > 0; count--)
        *--to = *--from;

    return target;
}

void *memset(void *target, int value, size_t count)
{
    char *to = target;

    if (count >= WORTH_WORDS)
    {
        uint32_t word = (unsigned char)value * 0x01010101U;
        for (; MISALIGNMENT(to); count--)
            *to++ = (char)value;

        for (; count >= 16; count -= 16, to += 16)
            ((uint32_t *)to)[0] = ((uint32_t *)to)[1] = ((uint32_t *)to)[2] = ((uint32_t *)to)[3] = word;

        for (; count >= 4; count -= 4, to += 4)
            *(uint32_t *)to = word;
    }

    for (; count > 0; count--)
        *to++ = (char)value;

    return target;
}

int memcmp(const void *first, const void *second, size_t count)
{
    for (const unsigned char *a = first, *b = second; count > 0; count--, a++, b++)
    {
        if (*a != *b)
            return *a - *b;
    }

    return 0;
}

void *memchr(const void *block, int value, size_t count)
{
    unsigned char wanted = (unsigned char)value;

    for (const unsigned char *next = block; count > 0; count--, next++)
    {
        if (*next == wanted)
            return (void *)next;
    }

    return NULL;
}
