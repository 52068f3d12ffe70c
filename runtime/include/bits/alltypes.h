#ifndef _BITS_ALLTYPES_H_
#define _BITS_ALLTYPES_H_

/* The few headers that are taken from wasi-libc, such as <math.h> and <regex.h>, look for their types here.
 */
#include <sys/_locale.h>
#include <sys/types.h>

typedef float float_t;
typedef double double_t;
typedef long regoff_t;
typedef unsigned long wctype_t;

#endif
