/* Sorting and searching. qsort is a quicksort that turns to heapsort when it divides badly, so no input is slow. */
#include "libc.h"
#include <stdlib.h>

#define FEW 8

typedef struct
{
    size_t size;
    int is_aligned;
    int (*compare)(const void *, const void *);
} order;

static void swap(const order *o, char *a, char *b)
{
    if (o->is_aligned)
    {
        for (char *end = a + o->size; a < end; a += sizeof(int), b += sizeof(int))
        {
            int word = *(int *)a;
            *(int *)a = *(int *)b;
            *(int *)b = word;
        }

        return;
    }

    for (char *end = a + o->size; a < end; a++, b++)
    {
        char byte = *a;
        *a = *b;
        *b = byte;
    }
}

static void insertion_sort(const order *o, char *first, char *end)
{
    for (char *next = first + o->size; next < end; next += o->size)
    {
        for (char *item = next; item > first && o->compare(item - o->size, item) > 0; item -= o->size)
            swap(o, item - o->size, item);
    }
}

static void sift(const order *o, char *first, size_t parent, size_t count)
{
    for (size_t child; (child = 2 * parent + 1) < count; parent = child)
    {
        child += child + 1 < count && o->compare(first + child * o->size, first + (child + 1) * o->size) < 0;
        if (o->compare(first + parent * o->size, first + child * o->size) >= 0)
            return;

        swap(o, first + parent * o->size, first + child * o->size);
    }
}

static void heap_sort(const order *o, char *first, size_t count)
{
    for (size_t parent = count / 2; parent > 0; parent--)
        sift(o, first, parent - 1, count);

    while (--count > 0)
    {
        swap(o, first, first + count * o->size);
        sift(o, first, 0, count);
    }
}

/* Returns where the pivot ends up. Both scans stop at an equal item, so equal items divide evenly. */
static char *partition(const order *o, char *first, char *middle, char *last)
{
    if (o->compare(first, middle) > 0)
        swap(o, first, middle);

    if (o->compare(middle, last) > 0)
        swap(o, middle, last);

    if (o->compare(first, middle) < 0)
        swap(o, first, middle);

    for (char *low = first + o->size, *high = last;; low += o->size, high -= o->size)
    {
        while (low <= high && o->compare(low, first) < 0)
            low += o->size;

        while (low <= high && o->compare(high, first) > 0)
            high -= o->size;

        if (low >= high)
        {
            swap(o, first, high);
            return high;
        }

        swap(o, low, high);
    }
}

static void quick_sort(const order *o, char *first, char *end, int depth)
{
    for (size_t count; (count = (end - first) / o->size) > FEW;)
    {
        if (depth-- == 0)
        {
            heap_sort(o, first, count);
            return;
        }

        char *pivot = partition(o, first, first + count / 2 * o->size, end - o->size);
        quick_sort(o, first, pivot, depth);
        first = pivot + o->size;
    }

    insertion_sort(o, first, end);
}

void qsort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *))
{
    order o;
    int depth = 0;

    o.size = size;
    o.is_aligned = ((uintptr_t)items | size) % sizeof(int) == 0;
    o.compare = compare;
    for (size_t rest = count; rest > 1; rest /= 2)
        depth += 2;

    if (count > 1 && size > 0)
        quick_sort(&o, items, (char *)items + count * size, depth);
}

void *bsearch(const void *key, const void *items, size_t count, size_t size, int (*compare)(const void *, const void *))
{
    while (count > 0)
    {
        const char *middle = (const char *)items + count / 2 * size;
        int side = compare(key, middle);
        if (side == 0)
            return (void *)middle;

        items = side > 0 ? middle + size : items;
        count = (count - (side > 0)) / 2;
    }

    return NULL;
}
