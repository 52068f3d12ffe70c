#pragma once

#include <rtems/rtems/types.h>
#include <rtems/score/thread.h>

typedef void rtems_task;
typedef CPU_Uint32ptr rtems_task_argument;
typedef rtems_task (*rtems_task_entry)(rtems_task_argument argument);
typedef struct _Thread_Control rtems_tcb;
typedef bool (*rtems_task_visitor)(rtems_tcb *task, void *argument);

typedef struct {
  rtems_name name;
  rtems_task_priority initial_priority;
  void *storage_area;
  size_t storage_size;
  size_t maximum_thread_local_storage_size;
  void (*storage_free)(void *area);
  rtems_mode initial_modes;
  rtems_attribute attributes;
} rtems_task_config;

typedef struct {
  rtems_name name;
  size_t stack_size;
  rtems_task_priority initial_priority;
  rtems_attribute attribute_set;
  rtems_task_entry entry_point;
  rtems_mode mode_set;
  rtems_task_argument argument;
} rtems_initialization_tasks_table;

#define RTEMS_SELF OBJECTS_ID_OF_SELF
#define RTEMS_CURRENT_PRIORITY 0
#define RTEMS_NO_PRIORITY RTEMS_CURRENT_PRIORITY
#define RTEMS_MINIMUM_PRIORITY 1
#define RTEMS_MAXIMUM_PRIORITY _RTEMS_Maximum_priority()
#define RTEMS_CONFIGURED_MINIMUM_STACK_SIZE 0
#define RTEMS_MINIMUM_STACK_SIZE STACK_MINIMUM_SIZE
#define RTEMS_TASK_STORAGE_ALIGNMENT CPU_STACK_ALIGNMENT
#define RTEMS_TASK_STORAGE_SIZE(size, attributes) ((size) + CONTEXT_FP_SIZE)
#define RTEMS_YIELD_PROCESSOR WATCHDOG_NO_TIMEOUT

__BEGIN_DECLS
#include <virtems/calls/rtems/tasks.h>
__END_DECLS
