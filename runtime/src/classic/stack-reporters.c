#include <inttypes.h>
#include <rtems/bspIo.h>
#include <rtems/score/thread.h>
#include <rtems/stackchk.h>

void rtems_stack_checker_reporter_quiet(const rtems_tcb *task, bool pattern_ok)
{
  (void) pattern_ok;
  rtems_fatal(RTEMS_FATAL_SOURCE_STACK_CHECKER, task->Object.name.name_u32);
}

void rtems_stack_checker_reporter_print_details(const rtems_tcb *task, bool pattern_ok)
{
  const Stack_Control *stack = &task->Start.Initial_stack;
  char name[32];

  printk("BLOWN STACK!!!\ntask ID: 0x%08" PRIx32 "\n", task->Object.id);
  if (rtems_object_get_name(task->Object.id, sizeof name, name)) printk("task name string: %s\n", name);
  printk("task stack area (%zu Bytes): 0x%08" PRIxPTR " .. 0x%08" PRIxPTR "\n", stack->size,
         (uintptr_t) stack->area, (uintptr_t) stack->area + stack->size);
  rtems_stack_checker_reporter_quiet(task, pattern_ok);
}
