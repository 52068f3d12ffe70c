/* A driver from the days of one processor guards its pool by switching interrupts off. Now there are two. */
#define CONFIGURE_MAXIMUM_PROCESSORS 2
#include "setup.h"

static int next_free;
static int buffers[2];
static rtems_id done;
RTEMS_INTERRUPT_LOCK_DEFINE(static RTEMS_UNUSED, lock, "pool")

static int allocate(void)
{
  int buffer;
#ifdef FIXED
  rtems_interrupt_lock_context context;

  rtems_interrupt_lock_acquire(&lock, &context);
  buffer = next_free++;
  rtems_interrupt_lock_release(&lock, &context);
#else
  rtems_interrupt_level level;

  rtems_interrupt_local_disable(level);
  buffer = next_free++;
  rtems_interrupt_local_enable(level);
#endif
  return buffer;
}

static rtems_task receive(rtems_task_argument argument RTEMS_UNUSED)
{
  buffers[0] = allocate();
  rtems_semaphore_release(done);
  rtems_task_exit();
}

static rtems_task Init(rtems_task_argument argument RTEMS_UNUSED)
{
  done = semaphore("DONE", 0, RTEMS_COUNTING_SEMAPHORE);
  spawn("RX  ", 10, receive);
  buffers[1] = allocate();
  take(done);
  assert(buffers[0] != buffers[1]);
  exit(0);
}
