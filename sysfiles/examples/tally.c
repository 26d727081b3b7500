/* A library for an XL. With ;SHARE, the program's own "total" takes the place of this one. */
int total;

void add(int amount)
{
    total += amount;
}
