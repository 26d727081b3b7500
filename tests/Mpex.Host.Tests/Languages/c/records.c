/* Structures by value, bit fields, variable argument lists and old-style definitions. */
#include <stdarg.h>
#include <stdio.h>

struct three { char c[3]; };
struct six { short a, b, c; };
struct big { int v[5]; double d; };
struct bits { int sign : 3; unsigned wide : 20; long long far : 40; unsigned : 0; unsigned last : 1; };
#pragma pack(1)
struct packed { char c; int i; short list[2]; unsigned field : 19; double d; };
#pragma pack()

static struct big bump(struct big b) { b.v[4]++; b.d *= 2; return b; }
static struct three turn(struct three t) { return (struct three){ { t.c[2], t.c[1], t.c[0] } }; }

static double sum(const char *kinds, ...)
{
    double total = 0;
    va_list list;

    va_start(list, kinds);
    for (; *kinds; kinds++)
        switch (*kinds)
        {
        case 'i': total += va_arg(list, int); break;
        case 'l': total += va_arg(list, long long); break;
        case 'd': total += va_arg(list, double); break;
        case 's': total += va_arg(list, struct six).c; break;
        default: total += va_arg(list, struct big).d;
        }
    va_end(list);
    return total;
}

double scaled(c, f, n) char c; float f; { return c * f + n; }

int main(void)
{
    static struct bits fixed = { -3, 0xABCDE, -2, 1 };
    struct bits bits = { 0 };
    struct big big = { { 1, 2, 3, 4, 5 }, 1.5 }, other = bump(bump(big));
    struct six six = { 1, 2, 300 };
    struct packed packed = { 'p', 70000, { 1, 2 }, 400000, 0.25 };

    printf("%d %d %g %.3s\n", big.v[4], other.v[4], other.d, turn((struct three){ "abc" }).c);
    printf("%g %g\n", sum("idlsbd", 1, 0.5, 1LL << 33, six, big, 2.0f), scaled(3, 1.5f, 1));
    printf("%d ", bits.sign = 5);
    bits.wide--;
    bits.far = fixed.far * 100000000000;
    printf("%d %x %lld %d\n", bits.sign, bits.wide, (long long)bits.far, bits.wide - 2000000 < 0);
    printf("%d %x %d\n", fixed.sign, fixed.wide, fixed.last);
    packed.i++, packed.list[1] += 5, packed.field ^= 1, packed.d *= 3;
    printf("%c %d %d %d %g\n", packed.c, packed.i, packed.list[1], packed.field, packed.d);
    return 0;
}
