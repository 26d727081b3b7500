/* Random numbers, the processor's time and FLUSH, which FORTRAN 77 lacks and most of its compilers have. */

#include <time.h>
#include "fortran.h"

#define MODULUS 2147483647
#define FIRST_SEED 123459876

static int seed = 1;

void FTN_SRAND(int start)
{
    seed = start % MODULUS == 0 ? FIRST_SEED : abs(start % MODULUS);
}

void FTN_RANDOM_SEED(void)
{
    FTN_SRAND(time(NULL));
}

/* Park and Miller's minimal standard generator. Bits that a REAL cannot hold are dropped, so it never gives 1. */
float FTN_RAND(void)
{
    seed = 16807LL * seed % MODULUS;
    return ((seed - 1) >> 9) / 4194304.0f;
}

void FTN_RANDOM_NUMBER(char *address, int size, int count)
{
    for (struct item item = { address, REAL, size }; count > 0; count--, item.address += size)
        ftn_set_real(&item, FTN_RAND());
}

void FTN_CPU_TIME(char *address, int size)
{
    ftn_set_real(&(struct item){ address, REAL, size }, (double)clock() / CLOCKS_PER_SEC);
}

/* Every record is handed to the file system as it is finished, so nothing waits here. */
void FTN_FLUSH(void)
{
}
