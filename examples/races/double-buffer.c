/* An interrupt fills two buffers in turn. One that comes during a read does no harm, but a second does. */
#include "setup.h"

static volatile struct {
  int x, y;
} buffers[2];
static volatile unsigned samples;

static rtems_timer_service_routine sample(rtems_id timer, void *argument RTEMS_UNUSED)
{
  unsigned number = samples + 1;

  buffers[number % 2].x = number;
  buffers[number % 2].y = number;
  samples = number;
  if (number < 4) rtems_timer_reset(timer);
}

static rtems_task Init(rtems_task_argument argument RTEMS_UNUSED)
{
  unsigned number;
  int x, y;

  start_timer("ADC ", 1, sample);
#ifdef FIXED
  do {
#endif
    number = samples;
    x = buffers[number % 2].x;
    y = buffers[number % 2].y;
#ifdef FIXED
  } while (number != samples);
#endif
  assert(x == y);
  exit(0);
}
