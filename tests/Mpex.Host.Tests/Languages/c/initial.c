/* Initializers: left-out braces, designators, strings and addresses. */
#include <stddef.h>
#include <stdio.h>

struct point { int x, y; };
struct shape { char name[4]; struct point corners[2]; union { int count; float size; }; };

static int twice(int n) { return 2 * n; }

struct shape shapes[] = { "box", 1, 2, 3, 4, 5, { "line", .corners[1].x = 7, 8, .size = 1.5 }, [3].count = 9 };
int sparse[] = { [2 ... 4] = 6, 7, [0] = 1 };
int *inside = &shapes[1].corners[1].y, (*function)(int) = twice;
const char *tail = "headtail" + 4, grid[][3] = { "ab", { 'c' } };
struct point *literal = &(struct point){ .y = 11 };
char offset[offsetof(struct shape, corners[1])];

int main(void)
{
    for (int turn = 0; turn < 2; turn++)
    {
        struct point copy = shapes[0].corners[1];
        struct shape local = { .corners = { copy, { turn } } };
        char text[6] = "hi";

        printf("%d %d %d %d %d\n", local.corners[0].y, local.corners[1].x, local.count, text[1], text[5]);
        local.count = text[5] = 99;
    }
    printf("%d %.4s %g %d\n", (int)(sizeof shapes / sizeof *shapes), shapes[1].name, shapes[1].size, shapes[3].count);
    printf("%d %d %d %d\n", sparse[0], sparse[1], sparse[4], sparse[5]);
    printf("%d %d %s %s %d %d\n", *inside, function(4), tail, grid[1], literal->y, (int)sizeof offset);
    return 0;
}
