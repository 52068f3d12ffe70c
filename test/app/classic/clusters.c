/* A processor moves from one scheduler to another, and the tasks that were ready there keep their order. */
#define CONFIGURE_MAXIMUM_PROCESSORS 3
#define CONFIGURE_SCHEDULER_PRIORITY_SMP
#include <rtems/scheduler.h>
RTEMS_SCHEDULER_PRIORITY_SMP(a, 256);
RTEMS_SCHEDULER_PRIORITY_SMP(b, 256);
#define CONFIGURE_SCHEDULER_TABLE_ENTRIES                                                                    \
  RTEMS_SCHEDULER_TABLE_PRIORITY_SMP(a, rtems_build_name('A', ' ', ' ', ' ')),                               \
      RTEMS_SCHEDULER_TABLE_PRIORITY_SMP(b, rtems_build_name('B', ' ', ' ', ' '))
#define OWNER(index) RTEMS_SCHEDULER_ASSIGN(index, RTEMS_SCHEDULER_ASSIGN_PROCESSOR_MANDATORY)
#define CONFIGURE_SCHEDULER_ASSIGNMENTS OWNER(0), OWNER(1), OWNER(1)
#include "common.h"
#include <rtems/counter.h>

static volatile uint32_t where[3] = {9, 9, 9};

static rtems_task spin(rtems_task_argument index)
{
  for (;;) where[index] = rtems_scheduler_get_processor();
}

static void show_running(void)
{
  for (int index = 0; index < 3; index++) where[index] = 9;
  rtems_counter_delay_nanoseconds(200000);
  printf("  running: %d %d %d\n", where[0] != 9, where[1] != 9, where[2] != 9);
}

static rtems_task Init(rtems_task_argument argument)
{
  rtems_id a, b, id;

  rtems_scheduler_ident(NAME("A   "), &a);
  rtems_scheduler_ident(NAME("B   "), &b);
  for (int index = 0; index < 3; index++) {
    rtems_task_create(NAME("SPIN"), 10, 0, 0, 0, &id);
    rtems_task_set_scheduler(id, b, 10);
    rtems_task_start(id, spin, index);
  }
  show_running();
  SHOW(rtems_scheduler_add_processor(a, 2));
  SHOW(rtems_scheduler_remove_processor(a, 2));
  SHOW(rtems_scheduler_remove_processor(b, 2));
  SHOW(rtems_scheduler_remove_processor(b, 1));
  SHOW(rtems_scheduler_ident_by_processor(2, &id));
  show_running();
  SHOW(rtems_scheduler_add_processor(b, 3));
  SHOW(rtems_scheduler_add_processor(b, 2));
  show_running();
  exit(0);
}
