/* What the programs here share. Init has the Classic priority 1, which is 254 to POSIX. */
#define _GNU_SOURCE
#define CONFIGURE_TICKS_PER_TIMESLICE 4
#define CONFIGURE_IMFS_ENABLE_MKFIFO
#include "../../support/setup.h"
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

#define MS 1000000L

static rtems_interval start;

static inline void begin(const char *title)
{
  puts(title);
  rtems_task_wake_after(1);
  start = rtems_clock_get_ticks_since_boot();
}

static inline int ticks(void)
{
  return rtems_clock_get_ticks_since_boot() - start;
}

static inline void show(const char *what, int error)
{
  printf("  %s: %s\n", what, error ? strerror(error) : "ok");
}

static inline void check(const char *what, long result)
{
  show(what, result == -1 ? errno : 0);
}

static inline pthread_t launch(int policy, int priority, void *(*routine)(void *), void *argument)
{
  pthread_attr_t attributes;
  pthread_t thread;

  pthread_attr_init(&attributes);
  pthread_attr_setinheritsched(&attributes, PTHREAD_EXPLICIT_SCHED);
  pthread_attr_setschedpolicy(&attributes, policy);
  pthread_attr_setschedparam(&attributes, &(struct sched_param){.sched_priority = priority});
  assert(pthread_create(&thread, &attributes, routine, argument) == 0);
  return thread;
}
