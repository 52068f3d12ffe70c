#pragma once

#include <sys/cdefs.h>

#define POLLIN 0x0001
#define POLLPRI 0x0002
#define POLLOUT 0x0004
#define POLLERR 0x0008
#define POLLHUP 0x0010
#define POLLNVAL 0x0020
#define POLLRDNORM 0x0040
#define POLLRDBAND 0x0080
#define POLLWRNORM POLLOUT
#define POLLWRBAND 0x0100
#define INFTIM (-1)

typedef unsigned int nfds_t;

struct pollfd {
  int fd;
  short events;
  short revents;
};

#include <virtems/calls/posix/poll.h>
