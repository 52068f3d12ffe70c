/* Switches a fan, which is LED0, by the temperature of the LM75. */
#include <assert.h>
#include <bsp/gpio.h>
#include <dev/i2c/i2c.h>
#include <fcntl.h>
#include <rtems.h>
#include <rtems/shell.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define SENSOR_ADDRESS 0x48
#define FAN_PIN 23

static struct {
  int limit;
  int hysteresis;
} settings = {.limit = 30, .hysteresis = 2};

static int bus, degrees, failures;
static bool fan;

static bool measure(void)
{
  int8_t reply[2];

  if (read(bus, reply, sizeof reply) != sizeof reply) return false;
  degrees = reply[0];
  return true;
}

static rtems_task control(rtems_task_argument unused)
{
  rtems_id period;

  (void) unused;
  rtems_rate_monotonic_create(rtems_build_name('C', 'T', 'R', 'L'), &period);
  for (;;) {
    rtems_rate_monotonic_period(period, RTEMS_MILLISECONDS_TO_TICKS(100));
    if (!measure()) {
      /* With no reading, cooling is the safe side. */
      failures++;
      fan = true;
    } else if (degrees > settings.limit) {
      fan = true;
    } else if (degrees <= settings.limit - settings.hysteresis) {
      fan = false;
    }
    (fan ? rtems_gpio_set : rtems_gpio_clear)(FAN_PIN);
  }
}

static int thermostat(int argc, char **argv)
{
  if (argc == 2) settings.limit = atoi(argv[1]);
  printf("%d degrees, limit %d, fan %s\n", degrees, settings.limit, fan ? "on" : "off");
  return 0;
}

static rtems_task Init(rtems_task_argument unused)
{
  rtems_id task;

  (void) unused;
  bus = open("/dev/i2c-0", O_RDWR);
  assert(bus >= 0);
  ioctl(bus, I2C_SLAVE, SENSOR_ADDRESS);
  rtems_gpio_initialize();
  rtems_gpio_request_pin(FAN_PIN, DIGITAL_OUTPUT, false, false, NULL);
  rtems_shell_add_cmd("thermostat", "app", "thermostat [LIMIT]", thermostat);
  rtems_task_create(rtems_build_name('C', 'T', 'R', 'L'), 10, RTEMS_MINIMUM_STACK_SIZE, RTEMS_DEFAULT_MODES,
                    RTEMS_DEFAULT_ATTRIBUTES, &task);
  rtems_task_start(task, control, 0);
  rtems_task_exit();
}

#define CONFIGURE_APPLICATION_NEEDS_CLOCK_DRIVER
#define CONFIGURE_APPLICATION_NEEDS_CONSOLE_DRIVER
#define CONFIGURE_MAXIMUM_FILE_DESCRIPTORS 8
#define CONFIGURE_MAXIMUM_TASKS 2
#define CONFIGURE_MAXIMUM_PERIODS 1
#define CONFIGURE_RTEMS_INIT_TASKS_TABLE
#define CONFIGURE_INIT
#include <rtems/confdefs.h>
