/* Locks that live in the application's memory, as RTEMS's newlib lays them out. */
#pragma once

#include <stddef.h>
#include <stdint.h>
#include <sys/cdefs.h>

struct timespec;
struct _Thread_Control;
struct _Thread_queue_Heads;

struct _Ticket_lock_Control {
  unsigned int _next_ticket;
  unsigned int _now_serving;
};

struct _Thread_queue_Queue {
  struct _Ticket_lock_Control _Lock;
  struct _Thread_queue_Heads *_heads;
  struct _Thread_Control *_owner;
  const char *_name;
};

struct _Mutex_Control {
  struct _Thread_queue_Queue _Queue;
};

struct _Mutex_recursive_Control {
  struct _Mutex_Control _Mutex;
  unsigned int _nest_level;
};

struct _Condition_Control {
  struct _Thread_queue_Queue _Queue;
};

struct _Semaphore_Control {
  struct _Thread_queue_Queue _Queue;
  unsigned int _count;
};

struct _Futex_Control {
  struct _Thread_queue_Queue _Queue;
};

#define _THREAD_QUEUE_NAMED_INITIALIZER(name)                                                                \
  {                                                                                                          \
    {0, 0}, 0, 0, name                                                                                       \
  }
#define _THREAD_QUEUE_INITIALIZER _THREAD_QUEUE_NAMED_INITIALIZER(0)
#define _MUTEX_NAMED_INITIALIZER(name)                                                                       \
  {                                                                                                          \
    _THREAD_QUEUE_NAMED_INITIALIZER(name)                                                                    \
  }
#define _MUTEX_INITIALIZER _MUTEX_NAMED_INITIALIZER(0)
#define _MUTEX_RECURSIVE_NAMED_INITIALIZER(name)                                                             \
  {                                                                                                          \
    _MUTEX_NAMED_INITIALIZER(name), 0                                                                        \
  }
#define _MUTEX_RECURSIVE_INITIALIZER _MUTEX_RECURSIVE_NAMED_INITIALIZER(0)
#define _CONDITION_NAMED_INITIALIZER(name)                                                                   \
  {                                                                                                          \
    _THREAD_QUEUE_NAMED_INITIALIZER(name)                                                                    \
  }
#define _CONDITION_INITIALIZER _CONDITION_NAMED_INITIALIZER(0)
#define _SEMAPHORE_NAMED_INITIALIZER(name, count)                                                            \
  {                                                                                                          \
    _THREAD_QUEUE_NAMED_INITIALIZER(name), count                                                             \
  }
#define _SEMAPHORE_INITIALIZER(count) _SEMAPHORE_NAMED_INITIALIZER(0, count)
#define _FUTEX_NAMED_INITIALIZER(name)                                                                       \
  {                                                                                                          \
    _THREAD_QUEUE_NAMED_INITIALIZER(name)                                                                    \
  }
#define _FUTEX_INITIALIZER _FUTEX_NAMED_INITIALIZER(0)

/* Each kind begins with its queue, and is all zeros when it is new. */
#define _LOCK_QUEUE(object) ((struct _Thread_queue_Queue *) (object))
#define _LOCK_SET_NAME(object, name) ((void) (_LOCK_QUEUE(object)->_name = (name)))
#define _LOCK_GET_NAME(object) (_LOCK_QUEUE(object)->_name)
#define _LOCK_INITIALIZE(object, name) __virtems_lock_initialize(object, sizeof(*(object)), name)
#define _LOCK_DESTROY(object) ((void) (object))

#define _Mutex_Initialize(mutex) _LOCK_INITIALIZE(mutex, 0)
#define _Mutex_Initialize_named _LOCK_INITIALIZE
#define _Mutex_Set_name _LOCK_SET_NAME
#define _Mutex_Get_name _LOCK_GET_NAME
#define _Mutex_Destroy _LOCK_DESTROY
#define _Mutex_recursive_Initialize(mutex) _LOCK_INITIALIZE(mutex, 0)
#define _Mutex_recursive_Initialize_named _LOCK_INITIALIZE
#define _Mutex_recursive_Set_name _LOCK_SET_NAME
#define _Mutex_recursive_Get_name _LOCK_GET_NAME
#define _Mutex_recursive_Destroy _LOCK_DESTROY
#define _Condition_Initialize(condition) _LOCK_INITIALIZE(condition, 0)
#define _Condition_Initialize_named _LOCK_INITIALIZE
#define _Condition_Set_name _LOCK_SET_NAME
#define _Condition_Get_name _LOCK_GET_NAME
#define _Condition_Destroy _LOCK_DESTROY
#define _Semaphore_Initialize(semaphore, count) _Semaphore_Initialize_named(semaphore, 0, count)
#define _Semaphore_Set_name _LOCK_SET_NAME
#define _Semaphore_Get_name _LOCK_GET_NAME
#define _Semaphore_Destroy _LOCK_DESTROY
#define _Futex_Initialize(futex) _LOCK_INITIALIZE(futex, 0)
#define _Futex_Initialize_named _LOCK_INITIALIZE
#define _Futex_Set_name _LOCK_SET_NAME
#define _Futex_Get_name _LOCK_GET_NAME
#define _Futex_Destroy _LOCK_DESTROY

__BEGIN_DECLS
#include <virtems/calls/sys/lock.h>
__END_DECLS
