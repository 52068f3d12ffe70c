#pragma once

#include <sys/_timespec.h>
#include <sys/lock.h>

typedef struct {
  unsigned long _flags;
  struct _Semaphore_Control _Semaphore;
} sem_t;

#define SEM_FAILED ((sem_t *) 0)

#include <virtems/calls/posix/semaphore.h>
