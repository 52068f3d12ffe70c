#pragma once

#include <rtems/printer.h>

__BEGIN_DECLS
extern rtems_printer rtems_test_printer;
int rtems_test_printf(const char *format, ...) RTEMS_PRINTFLIKE(1, 2);
__END_DECLS
