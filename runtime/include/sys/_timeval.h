#ifndef _SYS__TIMEVAL_H_
#define _SYS__TIMEVAL_H_

#include <sys/_types.h>

struct timeval {
  __time_t tv_sec;
  __suseconds_t tv_usec;
};

#endif
