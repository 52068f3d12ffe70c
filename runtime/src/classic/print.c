/* printk, printers, and rtems_error. */
#include <errno.h>
#include <rtems/bspIo.h>
#include <rtems/error.h>
#include <rtems/printer.h>
#include <stdlib.h>
#include <unistd.h>

/* Gives the result of a function that takes a va_list, for the arguments after `last`. */
#define WITH_ARGUMENTS(last, call)                                                                           \
  va_list arguments;                                                                                         \
  va_start(arguments, last);                                                                                 \
  int result = call;                                                                                         \
  va_end(arguments)

/* The console ends its lines itself. */
static void put_on_console(char c)
{
  if (c != '\r') __virtems_console_write(&c, 1);
}

static int poll_console(void)
{
  return __virtems_console_poll();
}

RTEMS_WEAK BSP_output_char_function_type BSP_output_char = put_on_console;
RTEMS_WEAK BSP_polling_getchar_function_type BSP_poll_char = poll_console;

void rtems_putc(char c)
{
  if (c == '\n') BSP_output_char('\r');
  BSP_output_char(c);
}

void rtems_put_char(int c, void *unused)
{
  (void) unused;
  rtems_putc((char) c);
}

int getchark(void)
{
  return BSP_poll_char ? BSP_poll_char() : -1;
}

RTEMS_WEAK int vprintk(const char *format, va_list arguments)
{
  va_list again;

  va_copy(again, arguments);
  int length = vsnprintf(NULL, 0, format, again);
  va_end(again);
  if (length <= 0) return 0;

  char text[length + 1];

  vsnprintf(text, sizeof text, format, arguments);
  if (BSP_output_char == put_on_console)
    __virtems_console_write(text, (size_t) length);
  else
    for (int index = 0; index < length; index++) rtems_putc(text[index]);
  return length;
}

RTEMS_WEAK int printk(const char *format, ...)
{
  WITH_ARGUMENTS(format, vprintk(format, arguments));
  return result;
}

int putk(const char *line)
{
  return printk("%s\n", line);
}

int rtems_printk_printer(void *unused, const char *format, va_list arguments)
{
  (void) unused;
  return vprintk(format, arguments);
}

bool rtems_print_printer_valid(const rtems_printer *printer)
{
  return printer && printer->printer;
}

int rtems_vprintf(const rtems_printer *printer, const char *format, va_list arguments)
{
  return rtems_print_printer_valid(printer) ? printer->printer(printer->context, format, arguments) : 0;
}

int rtems_printf(const rtems_printer *printer, const char *format, ...)
{
  WITH_ARGUMENTS(format, rtems_vprintf(printer, format, arguments));
  return result;
}

/* Without a file it is the standard output of whoever prints. */
static int print_to_file(void *file, const char *format, va_list arguments)
{
  return vfprintf(file ? file : stdout, format, arguments);
}

void rtems_print_printer_empty(rtems_printer *printer)
{
  *printer = (rtems_printer){NULL, NULL};
}

void rtems_print_printer_printk(rtems_printer *printer)
{
  *printer = (rtems_printer){NULL, rtems_printk_printer};
}

void rtems_print_printer_fprintf(rtems_printer *printer, FILE *file)
{
  *printer = (rtems_printer){file, print_to_file};
}

void rtems_print_printer_printf(rtems_printer *printer)
{
  rtems_print_printer_fprintf(printer, NULL);
}

/* printk has all of printf's conversions here, so this is the same printer. */
void rtems_print_printer_fprintf_putc(rtems_printer *printer)
{
  rtems_print_printer_printk(printer);
}

int rtems_panic_in_progress;

int rtems_verror(rtems_error_code_t code, const char *format, va_list arguments)
{
  int error = code & RTEMS_ERROR_ERRNO ? errno : 0;
  rtems_status_code status = code & ~RTEMS_ERROR_MASK;

  if (code & RTEMS_ERROR_PANIC && ++rtems_panic_in_progress > 2) return 0;
  fflush(stdout);

  int length = vfprintf(stderr, format, arguments);

  if (status) length += fprintf(stderr, " (status: %s)", rtems_status_text(status));
  if (error > 0 && *strerror(error))
    length += fprintf(stderr, " (errno: %s)", strerror(error));
  else if (error)
    length += fprintf(stderr, " (unknown errno=%d)", error);
  length += fprintf(stderr, "\n");
  fflush(stderr);
  return length;
}

int rtems_error(rtems_error_code_t code, const char *format, ...)
{
  WITH_ARGUMENTS(format, rtems_verror(code, format, arguments));
  if (!(code & (RTEMS_ERROR_PANIC | RTEMS_ERROR_ABORT))) return result;
  rtems_error(0, "fatal error, %s", code & RTEMS_ERROR_PANIC ? "exiting" : "aborting");
  if (code & RTEMS_ERROR_PANIC) _exit(errno);
  abort();
}
