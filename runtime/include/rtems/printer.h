#pragma once

#include <rtems/chain.h>
#include <rtems/print.h>
#include <rtems/rtems/intr.h>
#include <rtems/rtems/tasks.h>
#include <stdio.h>
#include <string.h>

typedef int (*rtems_print_printer)(void *context, const char *format, va_list arguments);

struct rtems_printer {
  void *context;
  rtems_print_printer printer;
};

__BEGIN_DECLS
bool rtems_print_printer_valid(const rtems_printer *printer);
void rtems_print_printer_empty(rtems_printer *printer);
void rtems_print_printer_printk(rtems_printer *printer);
void rtems_print_printer_printf(rtems_printer *printer);
void rtems_print_printer_fprintf(rtems_printer *printer, FILE *file);
void rtems_print_printer_fprintf_putc(rtems_printer *printer);
__END_DECLS
