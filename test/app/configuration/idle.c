#include <rtems.h>
#include <stdio.h>

static volatile unsigned laps;

static void *count_laps(uintptr_t unused)
{
  (void) unused;
  for (;;) laps++;
}

static rtems_task Init(rtems_task_argument unused)
{
  (void) unused;
  for (;;) {
    unsigned before = laps;

    rtems_task_wake_after(2);
    puts(laps > before ? "the idle body ran" : "it did not");
  }
}

#define CONFIGURE_APPLICATION_NEEDS_CLOCK_DRIVER
#define CONFIGURE_APPLICATION_NEEDS_SIMPLE_CONSOLE_DRIVER
#define CONFIGURE_MAXIMUM_TASKS 1
#define CONFIGURE_IDLE_TASK_BODY count_laps
#define CONFIGURE_RTEMS_INIT_TASKS_TABLE
#define CONFIGURE_INIT_TASK_PRIORITY 254
#define CONFIGURE_INIT
#include <rtems/confdefs.h>
