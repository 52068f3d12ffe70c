/* The ABA problem. A lock-free list gets its first node back, with another successor, behind a reader. */
#include "setup.h"
#include <stdatomic.h>

#define NODES 4
#define INDEX 0xffu
#ifdef FIXED
#define VERSION 0x100u
#else
#define VERSION 0u
#endif

static atomic_uint top = 1;
static volatile unsigned next[NODES + 1] = {0, 2, 3, 4, 0};
static bool is_taken[NODES + 1];
static rtems_id done;

static bool replace_top(unsigned *old, unsigned node)
{
  return atomic_compare_exchange_weak(&top, old, (*old & ~INDEX) + VERSION + node);
}

static unsigned pop(void)
{
  unsigned old = top;

  while (!replace_top(&old, next[old & INDEX])) continue;
  assert(!is_taken[old & INDEX]);
  is_taken[old & INDEX] = true;
  return old & INDEX;
}

static void push(unsigned node)
{
  unsigned old = top;

  is_taken[node] = false;
  do next[node] = old & INDEX;
  while (!replace_top(&old, node));
}

static rtems_task network(rtems_task_argument argument RTEMS_UNUSED)
{
  rtems_task_wake_after(2);
  unsigned first = pop();
  pop();
  push(first);
  rtems_semaphore_release(done);
  rtems_task_exit();
}

static rtems_task logger(rtems_task_argument argument RTEMS_UNUSED)
{
  pop();
  pop();
  take(done);
  exit(0);
}

static rtems_task Init(rtems_task_argument argument RTEMS_UNUSED)
{
  done = semaphore("DONE", 0, RTEMS_COUNTING_SEMAPHORE);
  spawn("NET ", 10, network);
  spawn("LOG ", 20, logger);
  rtems_task_exit();
}
