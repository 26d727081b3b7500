/* The heap, which is the process's NMHEAP area.
 *
 * Blocks lie end to end, and each knows the size of the one before it, so a freed block joins its free
 * neighbours at once. Free blocks wait in bins by size; beyond the last block is untouched room.
 *
 * The allocator's own state lies at the start of the area, which is zeros when a process begins. So a program
 * with its own copy of the library shares one heap with the XLs that use XL.PUB.SYS's. */
#include "libc.h"
#include <stdlib.h>
#include <string.h>

#pragma intrinsic HPEXHEAP

#define IN_USE 1
#define HEADER offsetof(block, next)
#define EXACT_SIZES 512     /* Below this, each size has a bin; above it, each quarter of a power of 2. */
#define BIN_COUNT 160
#define LONGEST_SEARCH 32

#define AT(b, offset) ((block *)((char *)(b) + (offset)))

typedef struct block
{
    size_t size_before;
    size_t size;                /* with the header, plus IN_USE */
    struct block *next, **link; /* in a free block: its place in a bin */
} block;

typedef struct
{
    block *top;                 /* The untouched room starts with this header. */
    char *end;
    uint32_t occupied[BIN_COUNT / 32];
    block *bins[BIN_COUNT];
    double first;
} arena;

static arena *heap;

static arena *find_heap(void)
{
    int base, size;

    HPEXHEAP(&base, &size);
    if (size < (int)(sizeof(arena) + HEADER))
        return NULL;

    heap = (arena *)base;
    if (!heap->top)
    {
        heap->top = (block *)&heap->first;
        heap->end = (char *)heap + size - HEADER;
    }

    return heap;
}

static int bin_of(size_t size)
{
    int bin = EXACT_SIZES / 8;

    if (size < EXACT_SIZES)
        return size / 8;

    for (; size >= 2 * EXACT_SIZES; size /= 2)
        bin += 4;

    return bin + (size - EXACT_SIZES) / (EXACT_SIZES / 4);
}

static void enter(block *b)
{
    int bin = bin_of(b->size);

    b->link = &heap->bins[bin];
    if ((b->next = *b->link) != NULL)
        b->next->link = &b->next;

    *b->link = b;
    heap->occupied[bin >> 5] |= 1U << (bin & 31);
}

/* A bin's bit stays set until a search finds the bin empty. */
static void withdraw(block *b)
{
    if ((*b->link = b->next) != NULL)
        b->next->link = b->link;
}

/* Frees a block whose IN_USE bit is clear. */
static void release(block *b)
{
    block *after = AT(b, b->size), *before = AT(b, -(ptrdiff_t)b->size_before);

    if (after != heap->top && !(after->size & IN_USE))
    {
        withdraw(after);
        b->size += after->size;
    }

    if (before != b && !(before->size & IN_USE))
    {
        withdraw(before);
        before->size += b->size;
        b = before;
    }

    if (after == heap->top)
    {
        heap->top = b;
        return;
    }

    AT(b, b->size)->size_before = b->size;
    enter(b);
}

/* Puts a block of `available` bytes in use, and frees what it has beyond `size`. */
static void *claim(block *b, size_t available, size_t size)
{
    size = available - size < sizeof(block) ? available : size;
    b->size = size | IN_USE;
    AT(b, size)->size_before = size;
    if (size < available)
    {
        AT(b, size)->size = available - size;
        release(AT(b, size));
    }

    return AT(b, HEADER);
}

static block *find_in_bin(size_t size, int tries)
{
    block *b = heap->bins[bin_of(size)];

    for (; b && b->size < size; b = b->next)
    {
        if (--tries == 0)
            return NULL;
    }

    return b;
}

/* Any block of a later bin is large enough. */
static block *find_larger(size_t size)
{
    for (int bin = bin_of(size) + 1; bin < BIN_COUNT;)
    {
        uint32_t rest = heap->occupied[bin >> 5] >> (bin & 31);
        if (!rest)
        {
            bin = (bin | 31) + 1;
            continue;
        }

        for (; !(rest & 1); rest >>= 1)
            bin++;

        if (heap->bins[bin])
            return heap->bins[bin];

        heap->occupied[bin >> 5] &= ~(1U << (bin & 31));
    }

    return NULL;
}

/* Moves the top to `size` bytes after b, if there is room. */
static int extend(block *b, size_t size)
{
    if (size > (size_t)(heap->end - (char *)b))
        return 0;

    heap->top = AT(b, size);
    return 1;
}

static size_t block_size(size_t request)
{
    return request > INT32_MAX / 2 ? INT32_MAX / 2 + 1 : MAX((request + HEADER + 7) & ~7, sizeof(block));
}

/* Stops a program that frees what it does not own, before the damage spreads. */
static block *owned_block(void *memory)
{
    block *b = AT(memory, -(ptrdiff_t)HEADER);

    if ((!heap && !find_heap()) || b < (block *)&heap->first || b >= heap->top || (uintptr_t)b & 7
        || (b->size & 7) != IN_USE || b->size - IN_USE > (size_t)((char *)heap->top - (char *)b)
        || AT(b, b->size - IN_USE)->size_before != b->size - IN_USE)
    {
        __fatal("free or realloc: the block is not in use, or a write past its end has damaged the heap");
    }

    return b;
}

void *malloc(size_t request)
{
    size_t size = block_size(request);

    if (!heap && !find_heap())
        return ERRNO = ENOMEM, NULL;

    block *b = find_in_bin(size, LONGEST_SEARCH);
    if (!b && !(b = find_larger(size)))
    {
        b = heap->top;
        if (extend(b, size))
            return claim(b, size, size);

        if (!(b = find_in_bin(size, INT32_MAX)))
            return ERRNO = ENOMEM, NULL;
    }

    withdraw(b);
    return claim(b, b->size, size);
}

void free(void *memory)
{
    if (memory)
    {
        block *b = owned_block(memory);
        b->size -= IN_USE;
        release(b);
    }
}

void *calloc(size_t count, size_t size)
{
    uint64_t total = (uint64_t)count * size;
    void *memory = malloc((size_t)MIN(total, SIZE_MAX));

    return memory ? memset(memory, 0, (size_t)total) : NULL;
}

void *realloc(void *memory, size_t request)
{
    if (!memory)
        return malloc(request);

    block *b = owned_block(memory);
    size_t size = block_size(request), available = b->size - IN_USE;
    block *after = AT(b, available);

    if (size <= available)
        return claim(b, available, size);

    if (after == heap->top && extend(b, size))
        return claim(b, size, size);

    if (after != heap->top && !(after->size & IN_USE) && available + after->size >= size)
    {
        withdraw(after);
        return claim(b, available + after->size, size);
    }

    void *moved = malloc(request);
    if (moved)
    {
        memcpy(moved, memory, available - HEADER);
        free(memory);
    }

    return moved;
}
