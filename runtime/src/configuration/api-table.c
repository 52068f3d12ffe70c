#include <rtems.h>
#include <rtems/rtems/tasksdata.h>

/* An application that starts in another way has none. */
#pragma weak _RTEMS_tasks_User_task_table

const rtems_api_configuration_table *rtems_configuration_get_rtems_api_configuration(void)
{
  static rtems_api_configuration_table table;
  const rtems_initialization_tasks_table *task = &_RTEMS_tasks_User_task_table;
  bool has_task = task != NULL && task->entry_point != NULL;

  table = (rtems_api_configuration_table){
      .maximum_tasks = rtems_configuration_get_maximum_tasks(),
      .maximum_timers = rtems_configuration_get_maximum_timers(),
      .maximum_semaphores = rtems_configuration_get_maximum_semaphores(),
      .maximum_message_queues = rtems_configuration_get_maximum_message_queues(),
      .maximum_partitions = rtems_configuration_get_maximum_partitions(),
      .maximum_regions = rtems_configuration_get_maximum_regions(),
      .maximum_ports = rtems_configuration_get_maximum_ports(),
      .maximum_periods = rtems_configuration_get_maximum_periods(),
      .maximum_barriers = rtems_configuration_get_maximum_barriers(),
      .number_of_initialization_tasks = has_task,
      .User_initialization_tasks_table = has_task ? task : NULL,
  };
  return &table;
}
