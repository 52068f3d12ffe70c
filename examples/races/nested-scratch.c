/*
 * It takes two preemptions. Whoever finds the one scratch buffer in use takes the spare, which is enough for
 * two tasks. But there are three.
 */
#include "setup.h"

#ifdef FIXED
#define BUFFERS 3
#else
#define BUFFERS 2
#endif

static volatile int scratch[BUFFERS];
static volatile int depth;
static rtems_id done;

static void convert(int value)
{
  int level = depth++;
  volatile int *buffer = &scratch[level < BUFFERS ? level : BUFFERS - 1];

  *buffer = value;
  assert(*buffer == value);
  depth--;
  rtems_semaphore_release(done);
  rtems_task_exit();
}

static rtems_task high(rtems_task_argument argument RTEMS_UNUSED)
{
  rtems_task_wake_after(5);
  convert(1);
}

static rtems_task middle(rtems_task_argument argument RTEMS_UNUSED)
{
  rtems_task_wake_after(2);
  convert(2);
}

static rtems_task low(rtems_task_argument argument RTEMS_UNUSED)
{
  convert(3);
}

static rtems_task Init(rtems_task_argument argument RTEMS_UNUSED)
{
  done = semaphore("DONE", 0, RTEMS_COUNTING_SEMAPHORE);
  spawn("HIGH", 10, high);
  spawn("MID ", 20, middle);
  spawn("LOW ", 30, low);
  for (int task = 0; task < 3; task++) take(done);
  exit(0);
}
