/* A control loop shares a plain semaphore with a logger, and a long job of middle priority comes between. */
#include "setup.h"
#include <rtems/counter.h>

static rtems_id lock;
static volatile int setpoint;

static void every(const char name[4], rtems_interval ticks, void (*job)(void))
{
  rtems_id period;

  rtems_rate_monotonic_create(rtems_build_name(name[0], name[1], name[2], name[3]), &period);
  for (;;) {
    rtems_rate_monotonic_period(period, ticks);
    job();
  }
}

static void use_setpoint(void)
{
  take(lock);
  setpoint++;
  rtems_semaphore_release(lock);
}

static void filter(void)
{
  rtems_counter_delay_nanoseconds(50000000);
}

static rtems_task control(rtems_task_argument argument RTEMS_UNUSED)
{
  every("CTRL", 2, use_setpoint);
}

static rtems_task estimate(rtems_task_argument argument RTEMS_UNUSED)
{
  rtems_task_wake_after(2);
  every("ESTI", 20, filter);
}

static rtems_task record(rtems_task_argument argument RTEMS_UNUSED)
{
  every("LOG ", 40, use_setpoint);
}

static rtems_task Init(rtems_task_argument argument RTEMS_UNUSED)
{
#ifdef FIXED
  lock = semaphore("SETP", 1, RTEMS_BINARY_SEMAPHORE | RTEMS_PRIORITY | RTEMS_INHERIT_PRIORITY);
#else
  lock = semaphore("SETP", 1, RTEMS_SIMPLE_BINARY_SEMAPHORE);
#endif
  spawn("CTRL", 10, control);
  spawn("ESTI", 20, estimate);
  spawn("LOG ", 30, record);
  rtems_task_exit();
}
