/* Variable argument lists as they were before ANSI C: f(va_alist) va_dcl { ... } */
#ifndef _VARARGS_H
#define _VARARGS_H

typedef __builtin_va_list va_list;

#define va_alist __va_first
#define va_dcl int __va_first;

/* The list must begin with the one named parameter, so that goes back to its place in the caller's frame. */
#define va_start(list) \
    (__builtin_va_start(list), *(int *)(list) = __va_first, (list) = (va_list)((int *)(list) + 1))
#define va_arg(list, type) __builtin_va_arg(list, type)
#define va_end(list) __builtin_va_end(list)

#endif
