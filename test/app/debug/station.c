/* A sampling task, a timer and a lock: something to look at and to stop. */
#include "../../support/setup.h"

struct reading {
  int value;
  unsigned tick;
};

static struct reading history[4];
static int samples, alarms, limit = 1000;
static rtems_id lock, timer, results;
static char message[8];
static volatile int beats;

static int scaled(int raw)
{
  return raw * 100 / limit;
}

__attribute__((noinline)) static void record(int raw)
{
  struct reading *slot = &history[samples % 4];

  rtems_semaphore_obtain(lock, RTEMS_WAIT, RTEMS_NO_TIMEOUT);
  slot->value = scaled(raw);
  slot->tick = rtems_clock_get_ticks_since_boot();
  samples++;
  rtems_semaphore_release(lock);
}

static rtems_task sampler(rtems_task_argument argument)
{
  for (int raw = 500;; raw += 250) {
    rtems_task_wake_after(10);
    record(raw);
    if (raw > limit) alarms++;
  }
}

static rtems_task listener(rtems_task_argument argument)
{
  for (;;) {
    size_t size;

    rtems_message_queue_receive(results, message, &size, RTEMS_WAIT, RTEMS_NO_TIMEOUT);
    printf("heard %s\n", message);
  }
}

static rtems_timer_service_routine beat(rtems_id id, void *unused)
{
  beats++;
  rtems_timer_reset(id);
}

static rtems_task Init(rtems_task_argument argument)
{
  rtems_semaphore_create(rtems_build_name('L', 'O', 'C', 'K'), 1,
                         RTEMS_BINARY_SEMAPHORE | RTEMS_PRIORITY | RTEMS_INHERIT_PRIORITY, 0, &lock);
  rtems_message_queue_create(rtems_build_name('R', 'E', 'S', 'Q'), 2, sizeof message, RTEMS_FIFO, &results);
  rtems_timer_create(rtems_build_name('B', 'E', 'A', 'T'), &timer);
  rtems_timer_fire_after(timer, 25, beat, NULL);
  spawn("SAMP", 10, sampler);
  spawn("LIST", 20, listener);
  rtems_task_exit();
}
