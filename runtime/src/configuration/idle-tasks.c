/* Linked only when the configuration has an idle body, or an allocator for the idle stacks. */
#include <rtems.h>
#include <rtems/sysinit.h>
#include <stdlib.h>

void _Configure_Idle_tasks(void)
{
  for (uint32_t processor = 0; processor < rtems_scheduler_get_processor_maximum(); processor++) {
    size_t size = __virtems_idle_storage_size();
    void *stack = _Stack_Allocator_allocate_for_idle ? _Stack_Allocator_allocate_for_idle(processor, &size)
                                                     : malloc(size);

    if (stack == NULL) _Internal_error(INTERNAL_ERROR_NO_MEMORY_FOR_IDLE_TASK_STORAGE);
    if (size < __virtems_idle_storage_size()) _Internal_error(INTERNAL_ERROR_IDLE_THREAD_STACK_TOO_SMALL);
    if (_Thread_Idle_body) __virtems_add_idle_body(processor, _Thread_Idle_body, stack, size);
  }
}

static void start_idle_bodies(void)
{
  __virtems_start_idle_bodies();
}

RTEMS_SYSINIT_ITEM(start_idle_bodies, RTEMS_SYSINIT_LAST, RTEMS_SYSINIT_ORDER_LAST);
