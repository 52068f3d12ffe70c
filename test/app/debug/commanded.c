/* An application with a shell command, and an extension. */
#define CONFIGURE_MAXIMUM_USER_EXTENSIONS 1
#include "../../support/setup.h"
#include <rtems/shell.h>

static int total, births;
static rtems_id adder;

static int add(int count, char **words)
{
  int amount = atoi(words[1]);

  total += amount;
  printf("total %d\n", total);
  return 0;
}

static rtems_task helper(rtems_task_argument argument)
{
  total++;
  rtems_event_transient_send(adder);
  rtems_task_exit();
}

static int delegate(int count, char **words)
{
  adder = rtems_task_self();
  spawn("HELP", 10, helper);
  rtems_event_transient_receive(RTEMS_WAIT, RTEMS_NO_TIMEOUT);
  printf("total %d\n", total);
  return 0;
}

static void started(rtems_tcb *executing, rtems_tcb *task)
{
  births++;
}

static rtems_task Init(rtems_task_argument argument)
{
  static const rtems_extensions_table table = {.thread_start = started};
  rtems_id id;

  rtems_extension_create(1, &table, &id);
  rtems_shell_add_cmd("add", "demo", "add AMOUNT", add);
  rtems_shell_add_cmd("delegate", "demo", "delegate", delegate);
  rtems_task_exit();
}
