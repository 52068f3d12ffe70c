/* What the configuration declares fits exactly, and nothing more does. */
#include <rtems.h>
#include <stdio.h>
#include <stdlib.h>

enum { WORKERS = 3 };

struct reading {
  double value;
  char unit[13];
};

#define NAME rtems_build_name('N', 'A', 'M', 'E')

static void create_task(size_t stack_size)
{
  rtems_id id;

  puts(rtems_status_text(rtems_task_create(NAME, 10, stack_size, 0, 0, &id)));
}

static void create_queue(uint32_t count)
{
  rtems_id id;

  puts(rtems_status_text(rtems_message_queue_create(NAME, count, sizeof(struct reading), 0, &id)));
}

static rtems_task Init(rtems_task_argument argument)
{
  const rtems_api_configuration_table *table = rtems_configuration_get_rtems_api_configuration();

  printf("%u tasks, timers by %#x, init stack %u\n", (unsigned) table->maximum_tasks,
         (unsigned) rtems_configuration_get_maximum_timers(),
         (unsigned) table->User_initialization_tasks_table->stack_size);
  printf("tick %u ms, %u a second; command line %s\n",
         (unsigned) rtems_configuration_get_milliseconds_per_tick(),
         (unsigned) rtems_clock_get_ticks_per_second(), *(const char **) argument ? "set" : "NULL");
  create_task(RTEMS_MINIMUM_STACK_SIZE);
  create_task(2 * RTEMS_MINIMUM_STACK_SIZE);
  create_queue(100);
  create_task(2 * RTEMS_MINIMUM_STACK_SIZE);
  create_task(RTEMS_MINIMUM_STACK_SIZE);
  create_task(RTEMS_MINIMUM_STACK_SIZE);
  create_queue(100);
  exit(0);
}

#define CONFIGURE_MICROSECONDS_PER_TICK RTEMS_MILLISECONDS_TO_MICROSECONDS(2)
#define CONFIGURE_MAXIMUM_TASKS (1 + WORKERS)
#define CONFIGURE_MAXIMUM_TIMERS rtems_resource_unlimited(5)
#define CONFIGURE_MAXIMUM_MESSAGE_QUEUES 2
#define CONFIGURE_MESSAGE_BUFFER_MEMORY CONFIGURE_MESSAGE_BUFFERS_FOR_QUEUE(100, sizeof(struct reading))
#define CONFIGURE_EXTRA_TASK_STACKS RTEMS_MINIMUM_STACK_SIZE
#define CONFIGURE_INIT_TASK_STACK_SIZE 9001
#define CONFIGURE_APPLICATION_NEEDS_CLOCK_DRIVER
#define CONFIGURE_APPLICATION_NEEDS_SIMPLE_CONSOLE_DRIVER
#define CONFIGURE_RTEMS_INIT_TASKS_TABLE
#define CONFIGURE_INIT
#include <rtems/confdefs.h>
