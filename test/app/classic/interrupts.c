/* Handlers, their order, critical sections, and the interrupt server. */
#include "common.h"
#include <rtems/bspIo.h>

enum { A = 200, B, SERVED };

static void announce(void *text)
{
  printk("  %s, in %s\n", (char *) text, rtems_interrupt_is_in_progress() ? "an interrupt" : "a task");
}

static void misbehave(void *unused)
{
  printk("  %s\n", rtems_status_text(rtems_task_delete(RTEMS_SELF)));
}

static rtems_task Init(rtems_task_argument argument)
{
  static char first[] = "first", second[] = "second", served[] = "served";
  rtems_interrupt_server_request request;
  rtems_interrupt_level level;
  bool pending;

  set_own_priority(20);
  SHOW(rtems_interrupt_handler_install(5000, "", RTEMS_INTERRUPT_SHARED, announce, first));
  SHOW(rtems_interrupt_handler_install(A, "", RTEMS_INTERRUPT_SHARED, announce, first));
  SHOW(rtems_interrupt_handler_install(A, "", RTEMS_INTERRUPT_SHARED, announce, first));
  SHOW(rtems_interrupt_handler_install(A, "", RTEMS_INTERRUPT_UNIQUE, announce, second));
  SHOW(rtems_interrupt_handler_install(A, "", RTEMS_INTERRUPT_SHARED, announce, second));
  SHOW(rtems_interrupt_handler_install(B, "", RTEMS_INTERRUPT_UNIQUE, misbehave, NULL));
  SHOW(rtems_interrupt_raise(A));

  SHOW(rtems_interrupt_set_priority(B, 0x80));
  rtems_interrupt_local_disable(level);
  rtems_interrupt_raise(A);
  rtems_interrupt_raise(B);
  rtems_interrupt_is_pending(A, &pending);
  printk("pending: %d\n", pending);
  rtems_interrupt_local_enable(level);

  SHOW(rtems_interrupt_server_handler_install(0, SERVED, "", RTEMS_INTERRUPT_SHARED, announce, served));
  SHOW(rtems_interrupt_server_initialize(10, 8192, RTEMS_DEFAULT_MODES, RTEMS_DEFAULT_ATTRIBUTES, NULL));
  SHOW(rtems_interrupt_server_handler_install(0, SERVED, "", RTEMS_INTERRUPT_SHARED, announce, served));
  SHOW(rtems_interrupt_raise(SERVED));
  SHOW(rtems_interrupt_server_suspend(0));
  SHOW(rtems_interrupt_raise(SERVED));
  SHOW(rtems_interrupt_server_resume(0));
  SHOW(rtems_interrupt_server_handler_remove(0, SERVED, announce, first));
  SHOW(rtems_interrupt_server_handler_remove(0, SERVED, announce, served));
  SHOW(rtems_interrupt_server_request_initialize(0, &request, announce, first));
  rtems_interrupt_server_request_submit(&request);
  rtems_interrupt_server_request_destroy(&request);
  SHOW(rtems_interrupt_server_delete(0));
  SHOW(rtems_interrupt_server_delete(0));
  exit(0);
}
