/* Each flag has one writer, so nobody thought of a lock. But they are bits of one byte. It never ends. */
#include "setup.h"

static struct {
#ifdef FIXED
  bool heater, alarm;
#else
  bool heater : 1, alarm : 1;
#endif
} flags;

static rtems_task supervise(rtems_task_argument argument RTEMS_UNUSED)
{
  for (bool wanted = false;; wanted = !wanted) {
    flags.alarm = wanted;
    rtems_task_wake_after(7);
    assert(flags.alarm == wanted);
  }
}

static rtems_task regulate(rtems_task_argument argument RTEMS_UNUSED)
{
  for (;;) {
    flags.heater = !flags.heater;
    rtems_task_wake_after(10);
  }
}

static rtems_task Init(rtems_task_argument argument RTEMS_UNUSED)
{
  spawn("SUPV", 10, supervise);
  spawn("HEAT", 20, regulate);
  rtems_task_exit();
}
