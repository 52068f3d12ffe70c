#include "../../support/setup.h"
#include <ctype.h>
#include <rtems/shell.h>
#include <string.h>
#include <unistd.h>

static rtems_id lock, gate;

static int greet(int argc, char **argv)
{
  char folder[32];

  if (argc > 2) return fputs("usage: greet [NAME]\n", stderr), 3;
  printf("%s %s in %s\n", argv[0], argc > 1 ? argv[1] : "nobody", getcwd(folder, sizeof(folder)));
  return 0;
}

static int upper(int argc, char **argv)
{
  for (int next; (next = getchar()) != EOF;) putchar(toupper(next));
  return 0;
}

static int count(int argc, char **argv)
{
  for (unsigned number = 1; argc == 1 || number <= atoi(argv[1]); number++) printf("line %u\n", number);
  return 0;
}

static int hold(int argc, char **argv)
{
  rtems_semaphore_obtain(lock, RTEMS_WAIT, RTEMS_NO_TIMEOUT);
  puts("holding");
  rtems_semaphore_obtain(gate, RTEMS_WAIT, RTEMS_NO_TIMEOUT);
  puts("through");
  return rtems_semaphore_release(lock);
}

static int call(int argc, char **argv)
{
  printf("before\n");
  printf("status %d\n", rtems_shell_execute_cmd(argv[1], argc - 1, argv + 1));
  return 0;
}

static int capture(int argc, char **argv)
{
  FILE *usual = stdout;

  stdout = fopen("/captured", "w");
  rtems_shell_execute_cmd(argv[1], argc - 1, argv + 1);
  fclose(stdout);
  stdout = usual;
  return 0;
}

static int script(int argc, char **argv)
{
  return rtems_shell_script("SCRP", 0, 20, argv[1], argc > 2 ? argv[2] : "stdout", true, true, argc == 2);
}

static int leave(int argc, char **argv)
{
  rtems_shell_env_t *env = rtems_shell_get_current_env();

  printf("%s on %s\n", env->taskname, env->devname);
  env->exit_shell = true;
  return 0;
}

static int crash(int argc, char **argv)
{
  return *(volatile int *) 0;
}

static rtems_task Init(rtems_task_argument argument)
{
  rtems_semaphore_create(rtems_build_name('L', 'O', 'C', 'K'), 1,
                         RTEMS_BINARY_SEMAPHORE | RTEMS_PRIORITY | RTEMS_INHERIT_PRIORITY, 0, &lock);
  rtems_semaphore_create(rtems_build_name('G', 'A', 'T', 'E'), 0, RTEMS_COUNTING_SEMAPHORE, 0, &gate);
  rtems_shell_add_cmd("greet", "demo", "greet [NAME]\nsays hello\n", greet)->mode |= S_IROTH | S_IXOTH;
  rtems_shell_alias_cmd("greet", "hi");
  rtems_shell_add_cmd("gpio", "demo", "gpio", greet);
  rtems_shell_add_cmd("upper", "tools", "upper", upper);
  rtems_shell_add_cmd("count", "tools", "count [LINES]", count);
  rtems_shell_add_cmd("hold", "tools", "hold", hold);
  rtems_shell_add_cmd("call", "tools", "call WORD...", call);
  rtems_shell_add_cmd("capture", "tools", "capture WORD...", capture);
  rtems_shell_add_cmd("script", "tools", "script FILE [OUTPUT]", script);
  rtems_shell_add_cmd("leave", "tools", "leave", leave);
  rtems_shell_add_cmd("crash", "tools", "crash", crash);
  rtems_task_exit();
}
