/* A task that overruns its server's budget drops behind a task with a later deadline. */
#define CONFIGURE_SCHEDULER_CBS
#define CONFIGURE_CBS_MAXIMUM_SERVERS 1
#include "common.h"
#include <rtems/bspIo.h>
#include <rtems/cbs.h>

static void note(const char *what)
{
  printk("%u: %s\n", (unsigned) rtems_clock_get_ticks_since_boot(), what);
}

static void overrun(rtems_cbs_server_id id)
{
  note("overrun");
}

static void begin_period(rtems_interval ticks)
{
  rtems_id period;

  rtems_rate_monotonic_create(NAME("RATE"), &period);
  rtems_rate_monotonic_period(period, ticks);
}

static rtems_task greedy(rtems_task_argument argument)
{
  rtems_cbs_server_id server;

  rtems_cbs_create_server(&(rtems_cbs_parameters){.deadline = 10, .budget = 3}, overrun, &server);
  printf("a second server: %d\n", rtems_cbs_create_server(&(rtems_cbs_parameters){10, 3}, NULL, &server));
  rtems_cbs_attach_thread(server, rtems_task_self());
  begin_period(10);
  for (;;) {
  }
}

static rtems_task Init(rtems_task_argument argument)
{
  begin_period(50);
  spawn("HOG ", 20, greedy);
  rtems_task_wake_after(1);
  note("the task with the later deadline runs");
  printf("priorities end at %u\n", (unsigned) RTEMS_MAXIMUM_PRIORITY);
  exit(0);
}
