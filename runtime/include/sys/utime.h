#ifndef _SYS_UTIME_H_
#define _SYS_UTIME_H_

#include <sys/types.h>

struct utimbuf {
  time_t actime;
  time_t modtime;
};

#include <virtems/calls/utime.h>

#endif
