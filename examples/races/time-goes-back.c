/* The uptime has two words. A reader that is interrupted between them, at a carry, sees time go back. */
#include "setup.h"

#define TICKS_PER_SECOND 10

static volatile unsigned seconds, ticks;

static rtems_timer_service_routine count(rtems_id timer, void *argument RTEMS_UNUSED)
{
  if (++ticks == TICKS_PER_SECOND) {
    ticks = 0;
    seconds++;
  }
  rtems_timer_reset(timer);
}

static unsigned uptime(void)
{
  unsigned whole, part;

#ifdef FIXED
  do {
    whole = seconds;
    part = ticks;
  } while (whole != seconds);
#else
  whole = seconds;
  part = ticks;
#endif
  return whole * TICKS_PER_SECOND + part;
}

static rtems_task Init(rtems_task_argument argument RTEMS_UNUSED)
{
  start_timer("RTC ", 1, count);
  for (unsigned before = 0, now;; before = now) {
    now = uptime();
    assert(now >= before);
    rtems_task_wake_after(1);
  }
}
