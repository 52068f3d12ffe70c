/* A task restarts and ends in its own context, on top of its stack, and may wait while it does. */
#define CONFIGURE_MAXIMUM_USER_EXTENSIONS 1
#include "common.h"
#include <rtems/score/threadimpl.h>

static const char *on_stack;

static void terminate(rtems_tcb *task)
{
  rtems_task_wake_after(2);
  printf("  ends at tick %u, with '%s' still on its stack\n", (unsigned) rtems_clock_get_ticks_since_boot(),
         on_stack);
}

static void deleted(rtems_tcb *executing, rtems_tcb *task)
{
  printf("  the stack of %u bytes is freed\n", (unsigned) task->Start.Initial_stack.size);
}

static rtems_task work(rtems_task_argument argument)
{
  char text[16];

  sprintf(text, "run %u", (unsigned) argument);
  printf("  %s\n", on_stack = text);
  if (argument == 0) {
    _Thread_Set_life_protection(THREAD_LIFE_PROTECTED);
    rtems_task_wake_after(3);
    puts("  its protected sleep is over");
    _Thread_Set_life_protection(0);
  }
  rtems_task_suspend(RTEMS_SELF);
}

static rtems_task Init(rtems_task_argument argument)
{
  rtems_id extension, task;

  set_own_priority(20);
  rtems_extension_create(NAME("LIFE"),
                         &(rtems_extensions_table){.thread_terminate = terminate, .thread_delete = deleted},
                         &extension);
  task = spawn("WORK", 10, work);
  SHOW(rtems_task_restart(task, 7));
  rtems_task_wake_after(5);
  SHOW(rtems_task_delete(task));
  SHOW(rtems_task_delete(task));
  SHOW(rtems_task_create(NAME("NEXT"), 10, 0, RTEMS_INTERRUPT_LEVEL(1), 0, &task));
  exit(0);
}
