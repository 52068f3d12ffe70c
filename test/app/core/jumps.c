/* longjmp over waits and callbacks, and calls through pointers of the wrong type. */
#include "../../support/setup.h"
#include <setjmp.h>

static jmp_buf place;
static _Thread_local int own = 5;

static int descend(int depth)
{
  if (depth > 0) return descend(depth - 1) + rtems_task_wake_after(1);
  rtems_task_wake_after(1);
  longjmp(place, 7);
}

static void leave(void)
{
  longjmp(place, 0);
}

static long long widen(int value, long long factor)
{
  rtems_task_wake_after(1);
  return value + factor;
}

static void other(void)
{
  printf("another task's own is %d\n", own++);
  rtems_task_exit();
}

static rtems_task Init(rtems_task_argument argument)
{
  volatile int times = 0;
  int value = setjmp(place);

  printf("setjmp gives %d\n", value);
  if (++times == 1) descend(5);
  if (times == 2) ((int (*volatile)(int)) leave)(1);

  int (*volatile narrow)(int) = (int (*)(int)) widen;
  printf("a cast function gives %d\n", narrow(41));

  own = 9;
  spawn("OTHR", 2, (rtems_task_entry) other);
  rtems_task_wake_after(1);
  printf("this one's is %d\n", own);
  exit(0);
}
