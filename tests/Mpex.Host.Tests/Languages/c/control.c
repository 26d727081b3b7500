/* Scopes, switches, jumps and variable-length arrays. */
#include <setjmp.h>
#include <stdio.h>

typedef int name;
enum colour { RED, GREEN = 5, BLUE };
static jmp_buf escape;

static inline int trace(int rows, int columns, int matrix[rows][columns])
{
    return rows == 0 ? 0 : matrix[rows - 1][rows - 1] + trace(rows - 1, columns, matrix);
}

static void copy(char *to, const char *from, int count)
{
    switch (count % 3)
        do
        {
        case 0: *to++ = *from++;
        case 2: *to++ = *from++;
        case 1: *to++ = *from++;
        } while ((count -= 3) > 0);
}

int main(void)
{
    char text[8] = "";
    volatile int turns = 0;
    int total = 0;
    name name = BLUE;

    copy(text, "abcdefg", 5);
    for (int turn = 0; turn < 20000; turn++)
    {
        int size = 1 + turn % 30, matrix[size][size + 1];

        for (int i = 0; i < size; i++)
            matrix[i][i] = i;
        total += trace(size, size + 1, matrix) + sizeof matrix / sizeof matrix[0];
    }
    if (setjmp(escape) < 3)
        longjmp(escape, ++turns);
    goto name;
    total = 0;
name:
    printf("%s %s %d %d %d %d\n", __func__, text, total, turns, name, ({ int name = 4; name * name; }));
    return 0;
}
