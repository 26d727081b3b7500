/* An older name for part of string.h. */
#ifndef _STRINGS_H
#define _STRINGS_H

#include <string.h>

#endif
