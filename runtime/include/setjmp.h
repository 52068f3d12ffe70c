#ifndef _SETJMP_H_
#define _SETJMP_H_

#include <sys/cdefs.h>

typedef long long jmp_buf[20];
typedef long long sigjmp_buf[22];

#include <virtems/calls/setjmp.h>

#define sigsetjmp(environment, save_mask) ((void) (save_mask), setjmp(environment))
#define siglongjmp(environment, value) longjmp(environment, value)

#endif
