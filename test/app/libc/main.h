/* Makes `run` the program, on RTEMS and on the host. Its stack is RTEMS's least, 4 KiB. */
#pragma once

#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include <assert.h>
#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define FAILS(call, error) (errno = 0, assert((intptr_t) (call) == -1 && errno == (error)))
#define GIVES_NULL(call, error) (errno = 0, assert((call) == NULL && errno == (error)))

static void run(void);

/* The same numbers everywhere, from a fixed seed. */
static inline uint64_t random_bits(void)
{
  static uint64_t state = 1988;

  state ^= state << 13;
  state ^= state >> 7;
  return state ^= state << 17;
}

static inline unsigned below(unsigned limit)
{
  return (random_bits() >> 20) % limit;
}

#ifdef __rtems__
#include <rtems.h>

static rtems_task Init(rtems_task_argument argument)
{
  (void) argument;
  run();
  exit(0);
}

static inline rtems_id spawn(rtems_task_priority priority, rtems_task_entry entry,
                             rtems_task_argument argument)
{
  rtems_id id;

  assert(!rtems_task_create(rtems_build_name('T', 'A', 'S', 'K'), priority, 0, RTEMS_TIMESLICE,
                            RTEMS_FLOATING_POINT, &id));
  rtems_task_start(id, entry, argument);
  return id;
}

#define CONFIGURE_APPLICATION_NEEDS_CLOCK_DRIVER
#define CONFIGURE_APPLICATION_NEEDS_CONSOLE_DRIVER
#define CONFIGURE_MAXIMUM_FILE_DESCRIPTORS 8
#define CONFIGURE_IMFS_ENABLE_MKFIFO
#define CONFIGURE_FILESYSTEM_IMFS
#define CONFIGURE_MAXIMUM_TASKS 4
#define CONFIGURE_MICROSECONDS_PER_TICK 1000
#define CONFIGURE_TICKS_PER_TIMESLICE 1
#define CONFIGURE_RTEMS_INIT_TASKS_TABLE
#define CONFIGURE_INIT_TASK_INITIAL_MODES RTEMS_DEFAULT_MODES
#define CONFIGURE_INIT
#include <rtems/confdefs.h>
#else
int main(void)
{
  run();
  return 0;
}
#endif
