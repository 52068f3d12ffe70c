#pragma once

#include <rtems/rtems/tasks.h>

typedef struct {
  uint32_t maximum_tasks;
  bool notepads_enabled;
  uint32_t maximum_timers;
  uint32_t maximum_semaphores;
  uint32_t maximum_message_queues;
  uint32_t maximum_partitions;
  uint32_t maximum_regions;
  uint32_t maximum_ports;
  uint32_t maximum_periods;
  uint32_t maximum_barriers;
  uint32_t number_of_initialization_tasks;
  const rtems_initialization_tasks_table *User_initialization_tasks_table;
} rtems_api_configuration_table;

__BEGIN_DECLS
const rtems_api_configuration_table *rtems_configuration_get_rtems_api_configuration(void);
#include <virtems/calls/rtems/config.h>
__END_DECLS
