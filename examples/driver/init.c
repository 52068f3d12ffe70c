/* Registers the driver, and adds a shell command that uses it. */
#include "lm75.h"

#include <assert.h>
#include <fcntl.h>
#include <rtems/shell.h>
#include <stdio.h>

static int sensor;

static int temperature(int argc RTEMS_UNUSED, char **argv RTEMS_UNUSED)
{
  int millicelsius;

  if (ioctl(sensor, LM75_GET_MILLICELSIUS, &millicelsius) != 0) {
    perror("temperature");
    return 1;
  }
  printf("%.1f\n", millicelsius / 1000.0);
  return 0;
}

static rtems_task Init(rtems_task_argument argument RTEMS_UNUSED)
{
  lm75_register("/dev/i2c-0", "/dev/lm75", 0x48);
  sensor = open("/dev/lm75", O_RDWR);
  assert(sensor >= 0);
  rtems_shell_add_cmd("temperature", "app", "temperature", temperature);
  rtems_task_exit();
}

#define CONFIGURE_APPLICATION_NEEDS_CLOCK_DRIVER
#define CONFIGURE_APPLICATION_NEEDS_CONSOLE_DRIVER
#define CONFIGURE_MAXIMUM_TASKS 1
#define CONFIGURE_MAXIMUM_FILE_DESCRIPTORS 8
#define CONFIGURE_RTEMS_INIT_TASKS_TABLE
#define CONFIGURE_INIT
#include <rtems/confdefs.h>
