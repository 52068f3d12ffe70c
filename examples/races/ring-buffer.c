/* Two processors share a ring. The writer moves the head before it has filled the slot. */
#define CONFIGURE_MAXIMUM_PROCESSORS 2
#include "setup.h"
#include <stdatomic.h>

#define SLOTS 4
#define ITEMS 10

static volatile int slots[SLOTS];
static atomic_uint head, tail;

static rtems_task produce(rtems_task_argument argument RTEMS_UNUSED)
{
  for (unsigned item = 1; item <= ITEMS; item++) {
    unsigned at = head;

    while (at - tail == SLOTS) continue;
#ifdef FIXED
    slots[at % SLOTS] = item;
    head = at + 1;
#else
    head = at + 1;
    slots[at % SLOTS] = item;
#endif
  }
  rtems_task_exit();
}

static rtems_task Init(rtems_task_argument argument RTEMS_UNUSED)
{
  spawn("PROD", 10, produce);
  for (int item = 1; item <= ITEMS; item++) {
    while (head == tail) continue;
    assert(slots[tail % SLOTS] == item);
    tail++;
  }
  exit(0);
}
