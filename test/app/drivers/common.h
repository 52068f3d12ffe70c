#include "../../support/setup.h"

#include <errno.h>
#include <fcntl.h>
#include <rtems/shell.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

/* Prints a call's result, or its error. */
static inline int show(const char *what, int result)
{
  if (result < 0)
    printf("%s: %s\n", what, strerror(errno));
  else
    printf("%s: %d\n", what, result);
  return result;
}

static inline void show_status(const char *what, rtems_status_code status)
{
  printf("%s: %s\n", what, rtems_status_text(status));
}

static inline unsigned microseconds(void)
{
  return rtems_clock_get_uptime_nanoseconds() / 1000;
}

#define COMMAND(name) static int name(int argc, char **argv)
#define ADD(name) rtems_shell_add_cmd(#name, "test", #name, name)
