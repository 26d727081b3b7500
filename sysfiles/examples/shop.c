/* Calls TALLY in an XL. It prints 142 if both were linked with ;SHARE, and 100 if not. */
#include <stdio.h>

int total = 100;
void add(int amount);

int main(void)
{
    add(40);
    add(2);
    printf("The total is %d\n", total);
    return 0;
}
