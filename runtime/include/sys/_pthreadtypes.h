#pragma once

#include <sys/cpuset.h>
#include <sys/lock.h>
#include <sys/sched.h>

#define PTHREAD_SCOPE_PROCESS 0
#define PTHREAD_SCOPE_SYSTEM 1
#define PTHREAD_INHERIT_SCHED 1
#define PTHREAD_EXPLICIT_SCHED 2
#define PTHREAD_CREATE_DETACHED 0
#define PTHREAD_CREATE_JOINABLE 1
#define PTHREAD_PROCESS_PRIVATE 0
#define PTHREAD_PROCESS_SHARED 1
#define PTHREAD_PRIO_NONE 0
#define PTHREAD_PRIO_INHERIT 1
#define PTHREAD_PRIO_PROTECT 2
#define PTHREAD_MUTEX_NORMAL 0
#define PTHREAD_MUTEX_RECURSIVE 1
#define PTHREAD_MUTEX_ERRORCHECK 2
#define PTHREAD_MUTEX_DEFAULT 3

typedef __uint32_t pthread_t;
typedef __uint32_t pthread_key_t;

typedef struct {
  int is_initialized;
  void *stackaddr;
  int stacksize;
  int contentionscope;
  int inheritsched;
  int schedpolicy;
  struct sched_param schedparam;
  size_t guardsize;
  int cputime_clock_allowed;
  int detachstate;
  size_t affinitysetsize;
  cpu_set_t *affinityset;
  cpu_set_t affinitysetpreallocated;
} pthread_attr_t;

typedef struct {
  unsigned long _flags;
  struct _Mutex_recursive_Control _Recursive;
  struct {
    void *_Node[4];
    __uint64_t _priority;
  } _Priority_ceiling;
  __uint32_t _scheduler;
} pthread_mutex_t;

typedef struct {
  int is_initialized;
  int process_shared;
  int prio_ceiling;
  int protocol;
  int type;
  int recursive;
} pthread_mutexattr_t;

typedef struct {
  unsigned long _flags;
  struct _Thread_queue_Queue _Queue;
  pthread_mutex_t *_mutex;
} pthread_cond_t;

typedef struct {
  int is_initialized;
  __clock_t clock;
  int process_shared;
} pthread_condattr_t;

typedef struct {
  unsigned char _flags;
} pthread_once_t;

typedef struct {
  unsigned long _flags;
  struct _Thread_queue_Queue _Queue;
  unsigned int _count;
  unsigned int _waiting_threads;
} pthread_barrier_t;

typedef struct {
  int is_initialized;
  int process_shared;
} pthread_barrierattr_t;

typedef struct {
  struct _Ticket_lock_Control _Lock;
  __uint32_t _interrupt_state;
} pthread_spinlock_t;

typedef struct {
  unsigned long _flags;
  struct _Thread_queue_Queue _Queue;
  unsigned int _current_state;
  unsigned int _number_of_readers;
} pthread_rwlock_t;

typedef struct {
  int is_initialized;
  int process_shared;
} pthread_rwlockattr_t;

/* clang-format off */
#define _PTHREAD_MUTEX_INITIALIZER {0, _MUTEX_RECURSIVE_INITIALIZER, {{0, 0, 0, 0}, 0}, 0}
#define _PTHREAD_COND_INITIALIZER {0, _THREAD_QUEUE_INITIALIZER, 0}
#define _PTHREAD_RWLOCK_INITIALIZER {0, _THREAD_QUEUE_INITIALIZER, 0, 0}
#define _PTHREAD_ONCE_INIT {0}
/* clang-format on */
