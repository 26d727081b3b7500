/* What joins C to the intrinsics. */
#ifndef _MPE_H
#define _MPE_H

#define CCG 0
#define CCL 1
#define CCE 2

/* The condition code of the last intrinsic. */
int ccode(void);

/* The MPE file number of a descriptor; 0 for $STDIN and $STDLIST. */
int _mpe_fileno(int);

#endif
