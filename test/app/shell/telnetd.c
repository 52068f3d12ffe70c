#include "../../support/setup.h"
#include <rtems/telnetd.h>
#include <string.h>

static int connections;

static bool check(const char *user, const char *password)
{
  return strcmp(user, "ann") == 0 && strcmp(password, "pw") == 0;
}

static void serve(char *device, void *greeting)
{
  rtems_shell_env_t env;

  printf("%s %d\n", (char *) greeting, ++connections);
  rtems_shell_dup_current_env(&env);
  env.devname = device;
  env.taskname = "NET";
  env.forever = false;
  rtems_shell_main_loop(&env);
  printf("goodbye from %s\n", device);
}

static int spin(int argc, char **argv)
{
  for (puts("spinning");;) __asm__ volatile("");
}

static int crash(int argc, char **argv)
{
  abort();
}

rtems_telnetd_config_table rtems_telnetd_config = {
    .command = serve, .arg = "connection", .login_check = check, .client_maximum = 1};

static rtems_task Init(rtems_task_argument argument)
{
  rtems_shell_add_cmd("spin", "app", "spin", spin);
  rtems_shell_add_cmd("crash", "app", "crash", crash);
  assert(rtems_telnetd_initialize() == RTEMS_SUCCESSFUL);
  assert(rtems_telnetd_initialize() == RTEMS_RESOURCE_IN_USE);
  rtems_task_exit();
}
