#pragma once

#include <rtems/score/basedefs.h>
#include <stdarg.h>

typedef void (*BSP_output_char_function_type)(char c);
typedef int (*BSP_polling_getchar_function_type)(void);

__BEGIN_DECLS

extern BSP_output_char_function_type BSP_output_char;
extern BSP_polling_getchar_function_type BSP_poll_char;

int printk(const char *format, ...) RTEMS_PRINTFLIKE(1, 2);
int vprintk(const char *format, va_list arguments);
int putk(const char *line);
int getchark(void);
void rtems_putc(char c);
void rtems_put_char(int c, void *unused);
int rtems_printk_printer(void *unused, const char *format, va_list arguments);

#include <virtems/calls/rtems/bspIo.h>

__END_DECLS
