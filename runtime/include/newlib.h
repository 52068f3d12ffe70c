#ifndef _NEWLIB_H_
#define _NEWLIB_H_

#define __NEWLIB__ 4
#define __NEWLIB_MINOR__ 4
#define __NEWLIB_PATCHLEVEL__ 0

/* This name would make libc++'s headers disagree with its archive. */
#ifndef __cplusplus
#define _NEWLIB_VERSION "4.4.0"
#endif

#endif
