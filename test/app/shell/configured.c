#include "../../support/setup.h"
#include <rtems/shell.h>

static int hello(int argc, char **argv)
{
  puts("hello");
  return 0;
}

static rtems_shell_cmd_t hello_command = {
    .name = "hello", .usage = "hello", .topic = "app", .command = hello};
static rtems_shell_alias_t hello_alias = {"hello", "hi"}, print_alias = {"echo", "say"};

#define CONFIGURE_SHELL_COMMANDS_INIT
#ifdef ALL
#define CONFIGURE_SHELL_COMMANDS_ALL
#define CONFIGURE_SHELL_NO_COMMAND_LS
#else
#define CONFIGURE_SHELL_COMMAND_ECHO
#endif
#define CONFIGURE_SHELL_USER_COMMANDS &hello_command, &rtems_shell_PWD_Command
#define CONFIGURE_SHELL_USER_ALIASES &hello_alias, &print_alias
#include <rtems/shellconfig.h>

static rtems_task Init(rtems_task_argument argument)
{
  assert(rtems_shell_init("MINE", 0, 0, "/dev/console", false, true, NULL) == RTEMS_INVALID_PRIORITY);
  assert(!rtems_shell_add_cmd("echo", "app", "", hello) && !rtems_shell_lookup_cmd("barrier"));
  assert(rtems_shell_lookup_cmd("echo") && !rtems_shell_lookup_cmd("ls"));
  rtems_shell_init("MINE", 0, 100, "/dev/console", false, true, NULL);
  rtems_shell_add_cmd("after", "app", "after", hello);
  rtems_task_exit();
}
