/* The attribute objects of threads, mutexes, condition variables, barriers and read-write locks. */
#include <errno.h>
#include <limits.h>
#include <pthread.h>
#include <stdbool.h>

#define IS_READY(attributes) ((attributes) != NULL && (attributes)->is_initialized)
/* RTEMS does not ask whether a condition variable's attributes have been initialized. */
#define IS_GIVEN(attributes) ((attributes) != NULL)

#define LIFE(kind, ...)                                                                                      \
  int pthread_##kind##_init(pthread_##kind##_t *attributes)                                                  \
  {                                                                                                          \
    if (attributes == NULL) return EINVAL;                                                                   \
    *attributes = (pthread_##kind##_t){.is_initialized = true, __VA_ARGS__};                                 \
    return 0;                                                                                                \
  }                                                                                                          \
  int pthread_##kind##_destroy(pthread_##kind##_t *attributes)                                               \
  {                                                                                                          \
    if (!IS_READY(attributes)) return EINVAL;                                                                \
    attributes->is_initialized = false;                                                                      \
    return 0;                                                                                                \
  }

/* Defines a getter and a setter. `refusal` is the error for `value`, or 0. */
#define PROPERTY(kind, name, type, member, is_usable, refusal)                                               \
  int pthread_##kind##_get##name(const pthread_##kind##_t *attributes, type *value)                          \
  {                                                                                                          \
    if (!is_usable(attributes) || value == NULL) return EINVAL;                                              \
    *value = attributes->member;                                                                             \
    return 0;                                                                                                \
  }                                                                                                          \
  int pthread_##kind##_set##name(pthread_##kind##_t *attributes, type value)                                 \
  {                                                                                                          \
    int error = is_usable(attributes) ? (refusal) : EINVAL;                                                  \
    if (error == 0) attributes->member = value;                                                              \
    return error;                                                                                            \
  }

#define SHARING(kind, is_usable)                                                                             \
  PROPERTY(kind, pshared, int, process_shared, is_usable,                                                    \
           outside(value, PTHREAD_PROCESS_PRIVATE, PTHREAD_PROCESS_SHARED, EINVAL))

static int outside(int value, int least, int most, int error)
{
  return value < least || value > most ? error : 0;
}

LIFE(attr, .contentionscope = PTHREAD_SCOPE_PROCESS, .inheritsched = PTHREAD_INHERIT_SCHED,
     .schedpolicy = SCHED_FIFO, .schedparam.sched_priority = 2, .cputime_clock_allowed = true,
     .detachstate = PTHREAD_CREATE_JOINABLE, .affinitysetsize = sizeof(cpu_set_t),
     .affinityset = &attributes->affinitysetpreallocated, .affinitysetpreallocated = {{ULONG_MAX}})
PROPERTY(attr, detachstate, int, detachstate, IS_READY,
         outside(value, PTHREAD_CREATE_DETACHED, PTHREAD_CREATE_JOINABLE, EINVAL))
PROPERTY(attr, guardsize, size_t, guardsize, IS_READY, 0)
PROPERTY(attr, inheritsched, int, inheritsched, IS_READY,
         outside(value, PTHREAD_INHERIT_SCHED, PTHREAD_EXPLICIT_SCHED, ENOTSUP))
PROPERTY(attr, schedpolicy, int, schedpolicy, IS_READY,
         value == SCHED_SPORADIC ? 0 : outside(value, SCHED_OTHER, SCHED_RR, ENOTSUP))
PROPERTY(attr, scope, int, contentionscope, IS_READY,
         value == PTHREAD_SCOPE_PROCESS ? 0 : (value == PTHREAD_SCOPE_SYSTEM ? ENOTSUP : EINVAL))
PROPERTY(attr, stackaddr, void *, stackaddr, IS_READY, 0)
PROPERTY(attr, stacksize, size_t, stacksize, IS_READY, 0)

int pthread_attr_getschedparam(const pthread_attr_t *attributes, struct sched_param *parameters)
{
  if (!IS_READY(attributes) || parameters == NULL) return EINVAL;
  *parameters = attributes->schedparam;
  return 0;
}

int pthread_attr_setschedparam(pthread_attr_t *attributes, const struct sched_param *parameters)
{
  if (!IS_READY(attributes) || parameters == NULL) return EINVAL;
  attributes->schedparam = *parameters;
  return 0;
}

int pthread_attr_getstack(const pthread_attr_t *attributes, void **address, size_t *size)
{
  return size == NULL || pthread_attr_getstackaddr(attributes, address) != 0
             ? EINVAL
             : pthread_attr_getstacksize(attributes, size);
}

int pthread_attr_setstack(pthread_attr_t *attributes, void *address, size_t size)
{
  pthread_attr_setstackaddr(attributes, address);
  return pthread_attr_setstacksize(attributes, size);
}

static bool fits(const pthread_attr_t *attributes, size_t size, const cpu_set_t *processors)
{
  return IS_READY(attributes) && processors != NULL && size == attributes->affinitysetsize;
}

int pthread_attr_getaffinity_np(const pthread_attr_t *attributes, size_t size, cpu_set_t *processors)
{
  if (!fits(attributes, size, processors)) return EINVAL;
  *processors = *attributes->affinityset;
  return 0;
}

int pthread_attr_setaffinity_np(pthread_attr_t *attributes, size_t size, const cpu_set_t *processors)
{
  if (!fits(attributes, size, processors)) return EINVAL;
  *attributes->affinityset = *processors;
  return 0;
}

LIFE(mutexattr, .prio_ceiling = INT_MAX, .protocol = PTHREAD_PRIO_NONE, .type = PTHREAD_MUTEX_DEFAULT)
PROPERTY(mutexattr, prioceiling, int, prio_ceiling, IS_READY, 0)
PROPERTY(mutexattr, protocol, int, protocol, IS_READY,
         outside(value, PTHREAD_PRIO_NONE, PTHREAD_PRIO_PROTECT, EINVAL))
PROPERTY(mutexattr, type, int, type, IS_READY,
         outside(value, PTHREAD_MUTEX_NORMAL, PTHREAD_MUTEX_DEFAULT, EINVAL))
SHARING(mutexattr, IS_READY)

LIFE(condattr, .clock = CLOCK_REALTIME)
PROPERTY(condattr, clock, clockid_t, clock, IS_GIVEN,
         value == CLOCK_REALTIME || value == CLOCK_MONOTONIC ? 0 : EINVAL)
SHARING(condattr, IS_GIVEN)

LIFE(barrierattr)
SHARING(barrierattr, IS_READY)

LIFE(rwlockattr)
SHARING(rwlockattr, IS_READY)
