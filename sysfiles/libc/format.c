/* The parts of a conversion specification that printf and scanf have in common. */
#include "format.h"

#define LARGEST_COUNT 1000000000

int __read_size(const char **format)
{
    int letter = *(*format)++;
    int is_doubled = (letter == 'h' || letter == 'l') && **format == letter;

    *format += is_doubled;
    switch (letter)
    {
    case 'h': return is_doubled ? sizeof(char) : sizeof(short);
    case 'l': return is_doubled ? sizeof(long long) : sizeof(long);
    case 'z': case 't': return sizeof(size_t);
    case 'j': case 'L': return sizeof(long long);
    default: return --*format, 0;
    }
}

int __read_count(const char **format)
{
    int count = 0;

    for (; IS_DIGIT(**format); ++*format)
        count = count < LARGEST_COUNT / 10 ? 10 * count + **format - '0' : LARGEST_COUNT;

    return count;
}

void __store_integer(void *target, int size, uint64_t value)
{
    switch (size)
    {
    case sizeof(char): *(char *)target = (char)value; break;
    case sizeof(short): *(short *)target = (short)value; break;
    case sizeof(long long): *(uint64_t *)target = value; break;
    default: *(int *)target = (int)value; break;
    }
}
