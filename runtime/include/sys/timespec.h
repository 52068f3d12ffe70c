#ifndef _SYS_TIMESPEC_H_
#define _SYS_TIMESPEC_H_

#include <sys/_timespec.h>

struct itimerspec {
  struct timespec it_interval;
  struct timespec it_value;
};

#define TIMEVAL_TO_TIMESPEC(from, to)                                                                        \
  ((void) ((to)->tv_sec = (from)->tv_sec, (to)->tv_nsec = (from)->tv_usec * 1000))
#define TIMESPEC_TO_TIMEVAL(to, from)                                                                        \
  ((void) ((to)->tv_sec = (from)->tv_sec, (to)->tv_usec = (from)->tv_nsec / 1000))

#endif
