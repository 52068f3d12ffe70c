/* Logs a heartbeat from a timer, and whatever is given to the shell command `note`. */
#include "logger.h"

#include <assert.h>
#include <rtems/shell.h>

static rtems_timer_service_routine beat(rtems_id timer, void *unused)
{
  (void) unused;
  logger_note("heartbeat");
  rtems_timer_reset(timer);
}

static int note(int argc, char **argv)
{
  for (int index = 1; index < argc; index++) logger_note(argv[index]);
  return 0;
}

static rtems_task Init(rtems_task_argument unused)
{
  rtems_id timer;
  rtems_status_code status = logger_start("/events.log");

  (void) unused;
  assert(status == RTEMS_SUCCESSFUL);
  rtems_shell_add_cmd("note", "app", "note TEXT...", note);
  rtems_timer_create(rtems_build_name('B', 'E', 'A', 'T'), &timer);
  rtems_timer_fire_after(timer, 60 * rtems_clock_get_ticks_per_second(), beat, NULL);
  rtems_task_exit();
}

#define CONFIGURE_APPLICATION_NEEDS_CLOCK_DRIVER
#define CONFIGURE_APPLICATION_NEEDS_CONSOLE_DRIVER
#define CONFIGURE_MAXIMUM_FILE_DESCRIPTORS 8
#define CONFIGURE_MAXIMUM_TASKS 2
#define CONFIGURE_MAXIMUM_TIMERS 1
#define CONFIGURE_MAXIMUM_MESSAGE_QUEUES 1
#define CONFIGURE_MESSAGE_BUFFER_MEMORY                                                                      \
  CONFIGURE_MESSAGE_BUFFERS_FOR_QUEUE(LOGGER_QUEUE_LENGTH, sizeof(logger_entry))
#define CONFIGURE_RTEMS_INIT_TASKS_TABLE
#define CONFIGURE_INIT
#include <rtems/confdefs.h>
