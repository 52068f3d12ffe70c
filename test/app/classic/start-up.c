/* The order of initialization, whatever the order in the source. */
#include <rtems.h>
#include <rtems/bspIo.h>
#include <rtems/sysinit.h>

static bool created(rtems_tcb *executing, rtems_tcb *task)
{
  printk("task 0x%08x is created\n", (unsigned) task->Object.id);
  return true;
}

static rtems_device_driver initialize(rtems_device_major_number major, rtems_device_minor_number minor,
                                      void *p)
{
  printk("the driver\n");
  return RTEMS_SUCCESSFUL;
}

#define CONFIGURE_INITIAL_EXTENSIONS                                                                         \
  {                                                                                                          \
    .thread_create = created                                                                                 \
  }
#define CONFIGURE_APPLICATION_EXTRA_DRIVERS                                                                  \
  {                                                                                                          \
    .initialization_entry = initialize                                                                       \
  }
#include "common.h"

#define STEP(name, module, order)                                                                            \
  static void name(void)                                                                                     \
  {                                                                                                          \
    printk("%s\n", #name);                                                                                   \
  }                                                                                                          \
  RTEMS_SYSINIT_ITEM(name, RTEMS_SYSINIT_##module, RTEMS_SYSINIT_ORDER_##order)

STEP(last_of_all, LAST, LAST);
STEP(after_the_drivers, DEVICE_DRIVERS, LAST);
STEP(before_the_drivers, DEVICE_DRIVERS, FIRST);
STEP(early, BSP_EARLY, MIDDLE);

RTEMS_LINKER_ROSET(numbers, int);
RTEMS_LINKER_ROSET_ITEM(numbers, int, unordered) = 3;
RTEMS_LINKER_ROSET_ITEM_ORDERED(numbers, int, two, b) = 2;
RTEMS_LINKER_ROSET_ITEM_ORDERED(numbers, int, one, a) = 1;
RTEMS_LINKER_RWSET(nothing, int);

__attribute__((constructor)) static void construct(void)
{
  printk("a constructor, in task 0x%08x\n", (unsigned) rtems_task_self());
}

static rtems_task Init(rtems_task_argument argument)
{
  const int *number;

  RTEMS_LINKER_SET_FOREACH(numbers, number)
  {
    printf("%d ", *number);
  }
  printf("and %u more\n", (unsigned) RTEMS_LINKER_SET_ITEM_COUNT(nothing));
  exit(0);
}
