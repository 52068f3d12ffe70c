#ifndef _SYS_UIO_H_
#define _SYS_UIO_H_

#include <sys/types.h>

struct iovec {
  void *iov_base;
  size_t iov_len;
};

#include <virtems/calls/sys/uio.h>

#endif
