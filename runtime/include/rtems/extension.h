#pragma once

#include <rtems/rtems/tasks.h>
#include <rtems/score/interr.h>

typedef Internal_errors_t rtems_fatal_code;
typedef Internal_errors_Source rtems_fatal_source;

typedef bool (*rtems_task_create_extension)(rtems_tcb *executing, rtems_tcb *created);
typedef void (*rtems_task_start_extension)(rtems_tcb *executing, rtems_tcb *started);
typedef void (*rtems_task_restart_extension)(rtems_tcb *executing, rtems_tcb *restarted);
typedef void (*rtems_task_delete_extension)(rtems_tcb *executing, rtems_tcb *deleted);
typedef void (*rtems_task_switch_extension)(rtems_tcb *executing, rtems_tcb *heir);
typedef void (*rtems_task_begin_extension)(rtems_tcb *executing);
typedef void (*rtems_task_exitted_extension)(rtems_tcb *executing);
typedef void (*rtems_fatal_extension)(rtems_fatal_source source, bool always_false, rtems_fatal_code code);
typedef void (*rtems_task_terminate_extension)(rtems_tcb *executing);

typedef struct {
  rtems_task_create_extension thread_create;
  rtems_task_start_extension thread_start;
  rtems_task_restart_extension thread_restart;
  rtems_task_delete_extension thread_delete;
  rtems_task_switch_extension thread_switch;
  rtems_task_begin_extension thread_begin;
  rtems_task_exitted_extension thread_exitted;
  rtems_fatal_extension fatal;
  rtems_task_terminate_extension thread_terminate;
} rtems_extensions_table;

typedef rtems_extensions_table User_extensions_Table;

__BEGIN_DECLS

/* The configuration defines these, if it has initial extensions. */
extern const size_t _User_extensions_Initial_count;
extern const rtems_extensions_table _User_extensions_Initial_extensions[];

#include <virtems/calls/rtems/extension.h>

__END_DECLS
