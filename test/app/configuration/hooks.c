/* The functions that a configuration names all run, in RTEMS's order. */
#include <rtems.h>
#include <rtems/bspIo.h>
#include <stdlib.h>

static char stack[32 * 1024] RTEMS_ALIGNED(8);

static void *allocate_stack(size_t size)
{
  printk("stack\n");
  return size <= sizeof stack ? stack : NULL;
}

static void free_stack(void *address)
{
  (void) address;
}

static rtems_status_code start_driver(rtems_device_major_number major, rtems_device_minor_number minor,
                                      void *argument)
{
  (void) minor;
  (void) argument;
  printk("driver %u\n", (unsigned) major);
  return RTEMS_SUCCESSFUL;
}

static void task_begins(rtems_tcb *task)
{
  if (rtems_object_id_get_api(task->Object.id) == OBJECTS_CLASSIC_API) printk("begin\n");
}

static rtems_task first(rtems_task_argument argument)
{
  printk("first %u\n", (unsigned) argument);
  rtems_task_suspend(RTEMS_SELF);
}

static void *idle(uintptr_t argument)
{
  (void) argument;
  printk("idle\n");
  exit(0);
}

#define CONFIGURE_MAXIMUM_TASKS 1
#define CONFIGURE_INIT_TASK_ENTRY_POINT first
#define CONFIGURE_INIT_TASK_ARGUMENTS 7
#define CONFIGURE_IDLE_TASK_BODY idle
#define CONFIGURE_IDLE_TASK_STORAGE_SIZE RTEMS_MINIMUM_STACK_SIZE
#define CONFIGURE_TASK_STACK_ALLOCATOR allocate_stack
#define CONFIGURE_TASK_STACK_DEALLOCATOR free_stack
#define CONFIGURE_TASK_STACK_ALLOCATOR_AVOIDS_WORK_SPACE
#define CONFIGURE_INITIAL_EXTENSIONS                                                                         \
  {                                                                                                          \
    .thread_begin = task_begins                                                                              \
  }
#define CONFIGURE_APPLICATION_PREREQUISITE_DRIVERS                                                           \
  {                                                                                                          \
    .initialization_entry = start_driver                                                                     \
  }
#define CONFIGURE_APPLICATION_NEEDS_STUB_DRIVER
#define CONFIGURE_APPLICATION_EXTRA_DRIVERS                                                                  \
  {                                                                                                          \
    .initialization_entry = start_driver                                                                     \
  }
#define CONFIGURE_APPLICATION_NEEDS_CLOCK_DRIVER
#define CONFIGURE_APPLICATION_NEEDS_SIMPLE_CONSOLE_DRIVER
#define CONFIGURE_RTEMS_INIT_TASKS_TABLE
#define CONFIGURE_INIT
#include <rtems/confdefs.h>
