#pragma once

#include <rtems/extension.h>

typedef struct {
  const char *file;
  int line;
  const char *function;
  const char *failed_expression;
} rtems_assert_context;

typedef CPU_Exception_frame rtems_exception_frame;

__BEGIN_DECLS

RTEMS_NO_RETURN void rtems_fatal(rtems_fatal_source source, rtems_fatal_code code);
RTEMS_NO_RETURN void rtems_fatal_error_occurred(uint32_t code);
RTEMS_NO_RETURN void rtems_panic(const char *format, ...) RTEMS_PRINTFLIKE(1, 2);
RTEMS_NO_RETURN void _Terminate(Internal_errors_Source source, Internal_errors_t code);
RTEMS_NO_RETURN void _Internal_error(Internal_errors_Core_list code);
/* The first half of a fatal error, for a caller that halts in its own way. */
void __virtems_run_fatal_extensions(rtems_fatal_source source, rtems_fatal_code code);
void rtems_exception_frame_print(const rtems_exception_frame *frame);
const char *rtems_fatal_source_text(rtems_fatal_source source);
const char *rtems_internal_error_text(rtems_fatal_code code);

#include <virtems/calls/rtems/fatal.h>

__END_DECLS
