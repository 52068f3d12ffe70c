/* C takes time, and can hold the tick back. */
#include "../../support/setup.h"

static volatile int fired, counts[2];

static void fire(rtems_id timer, void *unused)
{
  fired++;
}

static rtems_task count(rtems_task_argument index)
{
  for (;;) counts[index]++;
}

static rtems_task Init(rtems_task_argument argument)
{
  rtems_id timer, task;
  rtems_interrupt_level level;

  rtems_timer_create(1, &timer);
  rtems_timer_fire_after(timer, 3, fire, NULL);
  while (!fired) continue;
  printf("a polling loop ends at tick %u\n", (unsigned) rtems_clock_get_ticks_since_boot());

  rtems_timer_fire_after(timer, 1, fire, NULL);
  rtems_interrupt_local_disable(level);
  for (volatile int turn = 0; turn < 1000000; turn++) continue;
  int during = fired;
  rtems_interrupt_local_enable(level);
  printf("with interrupts off the timer fired %d times, and then %d\n", during - 1, fired - 1);

  for (int index = 0; index < 2; index++) {
    rtems_task_create(1, 50, 0, RTEMS_TIMESLICE, 0, &task);
    rtems_task_start(task, count, index);
  }
  rtems_task_wake_after(200);
  printf("two endless loops share the processor %d to %d\n",
         (int) (100.0 * counts[0] / (counts[0] + counts[1]) + 0.5),
         (int) (100.0 * counts[1] / (counts[0] + counts[1]) + 0.5));
  exit(0);
}
