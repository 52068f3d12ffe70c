/* What a configuration need not define. They are alone here so that no user of theirs sees these values. */
#include <rtems.h>
#include <rtems/ioimpl.h>
#include <rtems/rtems/tasksdata.h>

RTEMS_WEAK const size_t _User_extensions_Initial_count = 0;
RTEMS_WEAK const rtems_extensions_table _User_extensions_Initial_extensions[1];

RTEMS_WEAK const size_t _IO_Number_of_drivers = 0;
RTEMS_WEAK rtems_driver_address_table _IO_Driver_address_table[1];

RTEMS_WEAK const rtems_initialization_tasks_table _RTEMS_tasks_User_task_table;
RTEMS_WEAK const RTEMS_tasks_User_task_config _RTEMS_tasks_User_task_config;

RTEMS_WEAK const Thread_Idle_body _Thread_Idle_body;

RTEMS_WEAK uint32_t rtems_minimum_stack_size = STACK_MINIMUM_SIZE;
RTEMS_WEAK const Stack_Allocator_initialize _Stack_Allocator_initialize;
RTEMS_WEAK const Stack_Allocator_allocate _Stack_Allocator_allocate;
RTEMS_WEAK const Stack_Allocator_free _Stack_Allocator_free;
RTEMS_WEAK const Stack_Allocator_allocate_for_idle _Stack_Allocator_allocate_for_idle;
RTEMS_WEAK const bool _Stack_Allocator_avoids_workspace;
