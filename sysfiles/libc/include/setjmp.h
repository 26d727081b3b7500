/* Jumps out of functions, across executable libraries too. */
#ifndef _SETJMP_H
#define _SETJMP_H

typedef double jmp_buf[24];

int setjmp(jmp_buf);
void longjmp(jmp_buf, int);

#endif
