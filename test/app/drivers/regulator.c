#include "common.h"

#include <rtems/regulator.h>

static bool deliver(void *context, void *message, size_t length)
{
  printf("tick %d: %.*s\n", (int) rtems_clock_get_ticks_since_boot(), (int) length, (char *) message);
  return true;
}

static rtems_task Init(rtems_task_argument argument)
{
  rtems_regulator_attributes attributes = {deliver, NULL, 16, 5, 10, 0, 3, 2};
  rtems_regulator_instance *regulator;
  rtems_regulator_statistics statistics;
  void *buffer;

  rtems_regulator_create(&attributes, &regulator);
  for (int i = 0; rtems_regulator_obtain_buffer(regulator, &buffer) == RTEMS_SUCCESSFUL; i++)
    rtems_regulator_send(regulator, buffer, sprintf(buffer, "message %d", i));
  show_status("delete too early", rtems_regulator_delete(regulator, 5));
  rtems_task_wake_after(7);
  rtems_regulator_get_statistics(regulator, &statistics);
  printf("%zu obtained, %zu delivered, %zu released\n", statistics.obtained, statistics.delivered,
         statistics.released);
  show_status("delete in a hurry", rtems_regulator_delete(regulator, 1));
  show_status("delete", rtems_regulator_delete(regulator, 5));
  attributes.delivery_thread_priority = 0;
  show_status("no priority", rtems_regulator_create(&attributes, &regulator));
  show_status("and nothing is left",
              rtems_partition_ident(rtems_build_name('P', 'O', 'O', 'L'), 0, &(rtems_id){0}));
  exit(0);
}
