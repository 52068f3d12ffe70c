#include <cstdio>
#include <cstdlib>
#include <rtems.h>

constexpr int PRIORITIES = 16;

extern "C" rtems_task Init(rtems_task_argument)
{
  for (uint32_t processor = 0; processor < rtems_configuration_get_maximum_processors(); processor++) {
    rtems_id scheduler;
    rtems_task_priority least;
    rtems_id named;

    if (rtems_scheduler_ident_by_processor(processor, &scheduler) != RTEMS_SUCCESSFUL) {
      std::puts("offline");
      continue;
    }
    rtems_scheduler_get_maximum_priority(scheduler, &least);
    rtems_scheduler_ident(rtems_build_name('W', 'O', 'R', 'K'), &named);
    std::printf("%s %u\n", scheduler == named ? "WORK" : "PINS", unsigned(least));
  }
  std::exit(0);
}

#define CONFIGURE_MAXIMUM_PROCESSORS 3
#define CONFIGURE_SCHEDULER_PRIORITY_SMP
#define CONFIGURE_SCHEDULER_SIMPLE_SMP
#include <rtems/scheduler.h>

RTEMS_SCHEDULER_PRIORITY_SMP(io, PRIORITIES);
#define CONFIGURE_SCHEDULER RTEMS_SCHEDULER_SIMPLE_SMP(work)

#define CONFIGURE_SCHEDULER_TABLE_ENTRIES                                                                    \
  RTEMS_SCHEDULER_TABLE_PRIORITY_SMP(io, rtems_build_name('P', 'I', 'N', 'S')),                              \
      RTEMS_SCHEDULER_TABLE_SIMPLE_SMP(work, rtems_build_name('W', 'O', 'R', 'K'))
#define CONFIGURE_SCHEDULER_ASSIGNMENTS                                                                      \
  RTEMS_SCHEDULER_ASSIGN(1, RTEMS_SCHEDULER_ASSIGN_PROCESSOR_MANDATORY),                                     \
      RTEMS_SCHEDULER_ASSIGN_NO_SCHEDULER,                                                                   \
      RTEMS_SCHEDULER_ASSIGN(0, RTEMS_SCHEDULER_ASSIGN_PROCESSOR_MANDATORY)
#define CONFIGURE_MAXIMUM_TASKS 1
#define CONFIGURE_APPLICATION_NEEDS_CLOCK_DRIVER
#define CONFIGURE_APPLICATION_NEEDS_SIMPLE_CONSOLE_DRIVER
#define CONFIGURE_RTEMS_INIT_TASKS_TABLE
#define CONFIGURE_INIT
#include <rtems/confdefs.h>
