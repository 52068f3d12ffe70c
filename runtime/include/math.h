#ifndef _MATH_H_
#define _MATH_H_

#include <sys/reent.h>

#include_next <math.h>

#if __MISC_VISIBLE
#define M_TWOPI (M_PI * 2.0)
#define M_3PI_4 2.3561944901923448370
#define M_SQRTPI 1.77245385090551602792981
#define M_SQRT3 1.73205080756887719000
#endif

#endif
