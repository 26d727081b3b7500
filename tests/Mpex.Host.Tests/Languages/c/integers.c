/* Promotions, conversions and 64-bit arithmetic, both folded and at run time. */
#include <stdio.h>

#define BOTH(type, format, a, op, b) \
    do { volatile type x = a, y = b; printf(#op " " format " " format "\n", (type)a op (type)b, x op y); } while (0)

int main(void)
{
    unsigned char small = 250;
    signed char tiny = -128;
    _Bool flag = 256;
    volatile double real = 3e9;
    volatile unsigned long long huge = 0xFFFFFFFFFFFFF800ULL;
    int i = 5;

    BOTH(int, "%d", -7, /, 2);
    BOTH(int, "%d", -7, %, 2);
    BOTH(int, "%d", -8, >>, 1);
    BOTH(unsigned, "%u", -8, >>, 1);
    BOTH(unsigned, "%d", -1, <, 1);
    BOTH(unsigned short, "%d", 1, -, 2);
    BOTH(long long, "%lld", -123456789012, *, 1000);
    BOTH(long long, "%lld", -123456789012, /, 1000);
    BOTH(unsigned long long, "%llu", -1, %, 1000000007);
    BOTH(float, "%.9g", 1, /, 3);
    small += 10;
    tiny--;
    i *= 1.5;
    printf("%d %d %d %d %d\n", small, tiny, flag, i, -1 < 0u);
    printf("%u %.0f %d %d\n", (unsigned)real, (double)huge, '\377', 'ab');
    printf("%d %d %g\n", (int)sizeof(0x80000000), (int)sizeof(2147483648), 0x1.8p1);
    return 0;
}
