#pragma once

#include <rtems.h>
#include <rtems/print.h>

typedef struct {
  rtems_id id;
  const char *name;
  const void *begin;
  uintptr_t size;
  const void *current;
  uintptr_t used;
} rtems_stack_checker_info;

typedef void (*rtems_stack_checker_visitor)(const rtems_stack_checker_info *info, void *argument);
typedef void (*Stack_checker_Reporter_handler)(const rtems_tcb *running, bool pattern_ok);

/* Every stack is checked at every call, so the set has nothing to do. */
#define RTEMS_STACK_CHECKER_EXTENSION                                                                        \
  {                                                                                                          \
    0, 0, 0, 0, 0, 0, 0, 0, 0                                                                                \
  }

__BEGIN_DECLS
void rtems_stack_checker_iterate(rtems_stack_checker_visitor visit, void *argument);
void rtems_stack_checker_report_usage(void);
void rtems_stack_checker_report_usage_with_plugin(const rtems_printer *printer);
void rtems_stack_checker_reporter_quiet(const rtems_tcb *task, bool pattern_ok);
void rtems_stack_checker_reporter_print_details(const rtems_tcb *task, bool pattern_ok);
#include <virtems/calls/rtems/stackchk.h>
__END_DECLS
