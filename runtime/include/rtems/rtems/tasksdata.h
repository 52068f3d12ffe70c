/* How the configuration names the initialization task. It adds one of the two functions as a sysinit item. */
#pragma once

#include <rtems/rtems/tasks.h>

typedef struct {
  rtems_task_config config;
  rtems_task_entry entry_point;
  rtems_task_argument argument;
} RTEMS_tasks_User_task_config;

__BEGIN_DECLS

extern const rtems_initialization_tasks_table _RTEMS_tasks_User_task_table;
void _RTEMS_tasks_Initialize_user_task(void);

extern const RTEMS_tasks_User_task_config _RTEMS_tasks_User_task_config;
void _RTEMS_tasks_Construct_user_task(void);

__END_DECLS
