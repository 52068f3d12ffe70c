#pragma once

#include <sys/_sigset.h>
#include <sys/_timeval.h>
#include <sys/timespec.h>

#ifndef FD_SETSIZE
#define FD_SETSIZE 256
#endif
#define NFDBITS 32

typedef unsigned long fd_mask;

typedef struct fd_set {
  fd_mask fds_bits[(FD_SETSIZE + NFDBITS - 1) / NFDBITS];
} fd_set;

#define __FD_WORD(descriptor, set) ((set)->fds_bits[(descriptor) / NFDBITS])
#define __FD_BIT(descriptor) (1UL << (descriptor) % NFDBITS)
#define FD_SET(descriptor, set) ((void) (__FD_WORD(descriptor, set) |= __FD_BIT(descriptor)))
#define FD_CLR(descriptor, set) ((void) (__FD_WORD(descriptor, set) &= ~__FD_BIT(descriptor)))
#define FD_ISSET(descriptor, set) ((__FD_WORD(descriptor, set) & __FD_BIT(descriptor)) != 0)
#define FD_ZERO(set) ((void) __builtin_memset(set, 0, sizeof(fd_set)))
#define FD_COPY(from, to) ((void) (*(to) = *(from)))

#include <virtems/calls/posix/sys/select.h>
