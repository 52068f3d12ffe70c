/*
 * After Mars Pathfinder. The bus task finds the lock with the weather task, the radio keeps that one off the
 * processor, and the watchdog resets the lander. It never ends.
 */
#include "setup.h"
#include <rtems/counter.h>

static rtems_id lock, watchdog;
static volatile int pressure, sent;

static rtems_timer_service_routine bark(rtems_id timer RTEMS_UNUSED, void *argument RTEMS_UNUSED)
{
  rtems_panic("the watchdog has expired");
}

static rtems_task bus(rtems_task_argument argument RTEMS_UNUSED)
{
  for (;;) {
    rtems_task_wake_after(2);
    take(lock);
    sent = pressure;
    rtems_semaphore_release(lock);
    rtems_timer_reset(watchdog);
  }
}

static rtems_task radio(rtems_task_argument argument RTEMS_UNUSED)
{
  for (;;) {
    rtems_task_wake_after(2);
    rtems_counter_delay_nanoseconds(60000000);
    rtems_task_wake_after(20);
  }
}

static rtems_task weather(rtems_task_argument argument RTEMS_UNUSED)
{
  for (;;) {
    take(lock);
    pressure++;
    rtems_semaphore_release(lock);
    rtems_task_wake_after(31);
  }
}

static rtems_task Init(rtems_task_argument argument RTEMS_UNUSED)
{
#ifdef FIXED
  lock = semaphore("DATA", 1, RTEMS_BINARY_SEMAPHORE | RTEMS_PRIORITY | RTEMS_INHERIT_PRIORITY);
#else
  lock = semaphore("DATA", 1, RTEMS_BINARY_SEMAPHORE | RTEMS_PRIORITY);
#endif
  watchdog = start_timer("WDOG", 5, bark);
  spawn("BUS ", 10, bus);
  spawn("COMM", 20, radio);
  spawn("MET ", 30, weather);
  rtems_task_exit();
}
