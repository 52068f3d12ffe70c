#pragma once

#include <limits.h>
#include <rtems/fatal.h>
#include <stdarg.h>

typedef Internal_errors_t rtems_error_code_t;

#define RTEMS_ERROR_ERRNO ((rtems_error_code_t) 0x40000000)
#define RTEMS_ERROR_PANIC ((rtems_error_code_t) 0x20000000)
#define RTEMS_ERROR_ABORT ((rtems_error_code_t) 0x10000000)
#define RTEMS_ERROR_MASK ((rtems_error_code_t) 0x70000000)

__BEGIN_DECLS
extern int rtems_panic_in_progress;
int rtems_error(rtems_error_code_t code, const char *format, ...);
int rtems_verror(rtems_error_code_t code, const char *format, va_list arguments);
__END_DECLS
