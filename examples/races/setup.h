/* The configuration and the helpers that these programs share. Each has its mended form under -D FIXED. */
#include <assert.h>
#include <rtems.h>
#include <stdbool.h>
#include <stdlib.h>

static rtems_task Init(rtems_task_argument argument);

static inline rtems_id spawn(const char name[4], rtems_task_priority priority, rtems_task_entry entry)
{
  rtems_id id;

  rtems_task_create(rtems_build_name(name[0], name[1], name[2], name[3]), priority, RTEMS_MINIMUM_STACK_SIZE,
                    RTEMS_DEFAULT_MODES, RTEMS_DEFAULT_ATTRIBUTES, &id);
  rtems_task_start(id, entry, 0);
  return id;
}

static inline rtems_id semaphore(const char name[4], uint32_t count, rtems_attribute attributes)
{
  rtems_id id;

  rtems_semaphore_create(rtems_build_name(name[0], name[1], name[2], name[3]), count, attributes, 0, &id);
  return id;
}

static inline void take(rtems_id id)
{
  rtems_semaphore_obtain(id, RTEMS_WAIT, RTEMS_NO_TIMEOUT);
}

static inline rtems_id start_timer(const char name[4], rtems_interval ticks,
                                   rtems_timer_service_routine_entry routine)
{
  rtems_id id;

  rtems_timer_create(rtems_build_name(name[0], name[1], name[2], name[3]), &id);
  rtems_timer_fire_after(id, ticks, routine, NULL);
  return id;
}

#define CONFIGURE_APPLICATION_NEEDS_CLOCK_DRIVER
#define CONFIGURE_APPLICATION_NEEDS_SIMPLE_CONSOLE_DRIVER
#define CONFIGURE_MAXIMUM_FILE_DESCRIPTORS 8
#define CONFIGURE_UNLIMITED_OBJECTS
#define CONFIGURE_UNIFIED_WORK_AREAS
#define CONFIGURE_RTEMS_INIT_TASKS_TABLE
#define CONFIGURE_INIT_TASK_INITIAL_MODES RTEMS_DEFAULT_MODES
#define CONFIGURE_INIT_TASK_STACK_SIZE (16 * 1024)
#define CONFIGURE_INIT
#include <rtems/confdefs.h>
