#include <errno.h>
#include <fcntl.h>
#include <rtems.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define SHOW(call) printf("%s: %s\n", #call, (call) < 0 ? strerror(errno) : "done")

static rtems_task Init(rtems_task_argument argument)
{
  (void) argument;
  SHOW(mkdir("/a", 0777));
  SHOW(rename("/a", "/b"));
  SHOW(rename("/nothing", "/b"));
  SHOW(symlink("/a", "/c"));
  SHOW(mkfifo("/fifo", 0666));
  SHOW(open("/new", O_CREAT | O_WRONLY, 0666));
  SHOW(open("/etc/passwd", O_CREAT | O_RDONLY, 0666));
  SHOW(rmdir("/a"));
  exit(0);
}

#define CONFIGURE_MAXIMUM_TASKS 1
#define CONFIGURE_MAXIMUM_FILE_DESCRIPTORS 4
#define CONFIGURE_USE_MINIIMFS_AS_BASE_FILESYSTEM
#define CONFIGURE_IMFS_DISABLE_MKNOD_FILE
#define CONFIGURE_APPLICATION_NEEDS_CLOCK_DRIVER
#define CONFIGURE_APPLICATION_NEEDS_SIMPLE_CONSOLE_DRIVER
#define CONFIGURE_RTEMS_INIT_TASKS_TABLE
#define CONFIGURE_INIT
#include <rtems/confdefs.h>
