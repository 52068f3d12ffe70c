/* Linked only into a program with no configuration of its own. It runs main(), with unlimited objects. */
#include <rtems.h>
#include <stdlib.h>

/* The compiler gives this name to a main() with no parameters. main-arguments.c stands in for the other kind.
 */
int __main_void(void);

static rtems_task run_main(rtems_task_argument unused)
{
  (void) unused;
  exit(__main_void());
}

#define CONFIGURE_APPLICATION_NEEDS_CLOCK_DRIVER
#define CONFIGURE_APPLICATION_NEEDS_CONSOLE_DRIVER
#define CONFIGURE_FILESYSTEM_ALL
#define CONFIGURE_IMFS_ENABLE_MKFIFO
#define CONFIGURE_UNIFIED_WORK_AREAS
#define CONFIGURE_UNLIMITED_OBJECTS
#define CONFIGURE_MAXIMUM_USER_EXTENSIONS 8
#define CONFIGURE_MAXIMUM_DRIVERS 16
#define CONFIGURE_MAXIMUM_FILE_DESCRIPTORS 32
#define CONFIGURE_RTEMS_INIT_TASKS_TABLE
#define CONFIGURE_INIT_TASK_ENTRY_POINT run_main
#define CONFIGURE_INIT_TASK_STACK_SIZE (64 * 1024)
#define CONFIGURE_INIT
#include <rtems/confdefs.h>
