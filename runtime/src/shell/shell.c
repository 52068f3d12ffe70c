/* The C side of the shell. The table of commands and the sessions are the host's. */
#include <rtems/shellconfig.h>
#include <rtems/telnetd.h>
#include <string.h>
#include <unistd.h>

#define EXPORT(name) __attribute__((export_name(#name))) name
#define MAGIC rtems_build_name('S', 'E', 'N', 'V')

const rtems_shell_env_t rtems_global_shell_env = {
    .magic = MAGIC,
    .devname = "/dev/console",
    .taskname = "RTSH",
    .forever = true,
    .cwd = "/",
};

static int run_by_name(const char *name, int argc, char **argv)
{
  return __virtems_shell_invoke(name, argc, argv, stdin, stdout, stderr);
}

/* The function of every command that is the host's. */
static int run_on_host(int argc, char **argv)
{
  return run_by_name(argv[0], argc, argv);
}

#define DEFINE(id, name)                                                                                     \
  rtems_shell_cmd_t rtems_shell_##id##_Command = {name, "", "", .command = run_on_host};
__VIRTEMS_SHELL_COMMANDS(DEFINE)
DEFINE(HELP, "help")
DEFINE(ALIAS, "alias")
DEFINE(TIME, "time")

rtems_shell_alias_t rtems_shell_DIR_Alias = {"ls", "dir"};
rtems_shell_alias_t rtems_shell_CD_Alias = {"chdir", "cd"};
rtems_shell_alias_t rtems_shell_EXIT_Alias = {"logoff", "exit"};

/*
 * The host calls these. It has the words ready, and `bytes` of room for them are taken from the stack,
 * so that a command still runs when the heap is full.
 */

#define TAKE_WORDS(words, bytes)                                                                             \
  char *words[(bytes) / sizeof(char *)];                                                                     \
  int words##_count = __virtems_shell_take_words(words)

rtems_shell_command_t EXPORT(__virtems_shell_host_command)(void)
{
  return run_on_host;
}

/* The last two words are the session's device and the name in its prompt. */
int EXPORT(__virtems_shell_run_command)(size_t bytes, const rtems_shell_cmd_t *command,
                                        rtems_shell_env_t *env)
{
  TAKE_WORDS(argv, bytes);
  int argc = argv_count - 2;
  rtems_shell_env_t own = rtems_global_shell_env;

  own.devname = argv[argc];
  own.taskname = argv[argc + 1];
  argv[argc] = NULL;
  __virtems_shell_use_env(env = env ?: &own);
  int status = command->command(argc, argv);
  if (env->exit_shell) __virtems_shell_leave();
  env->exit_shell = false;
  return status;
}

bool EXPORT(__virtems_shell_check_login)(size_t bytes, rtems_shell_login_check_t check)
{
  TAKE_WORDS(words, bytes);
  return words_count == 2 && check(words[0], words[1]);
}

void EXPORT(__virtems_shell_serve_telnet)(size_t bytes, rtems_telnetd_command command, void *argument)
{
  TAKE_WORDS(words, bytes);
  if (words_count == 1) command(words[0], argument);
}

rtems_shell_cmd_t *rtems_shell_add_cmd_struct(rtems_shell_cmd_t *command)
{
  return __virtems_shell_add_struct(command);
}

rtems_shell_cmd_t *rtems_shell_add_cmd(const char *name, const char *topic, const char *usage,
                                       rtems_shell_command_t command)
{
  return __virtems_shell_add(name, topic, usage, command);
}

void rtems_shell_init_environment(void)
{
  if (!__virtems_shell_configure(__virtems_shell_choices, __virtems_shell_lists_all)) return;
  for (size_t i = 0; rtems_shell_Initial_commands[i]; i++)
    rtems_shell_add_cmd_struct(rtems_shell_Initial_commands[i]);
  for (size_t i = 0; rtems_shell_Initial_aliases[i]; i++)
    rtems_shell_alias_cmd(rtems_shell_Initial_aliases[i]->name, rtems_shell_Initial_aliases[i]->alias);
}

int rtems_shell_execute_cmd(const char *name, int argc, char *argv[])
{
  (void) name;
  if (!argv[0]) return -1;
  /* Called from here, the application's own command gets these very words and keeps its whole status. */
  rtems_shell_command_t own = __virtems_shell_own_function(argv[0]);
  return own ? own(argc, argv) : run_on_host(argc, argv);
}

int rtems_shell_script_file(int argc, char **argv)
{
  return run_on_host(argc, argv);
}

int rtems_shell_main_monitor(int argc, char **argv)
{
  return run_on_host(argc, argv);
}

int rtems_shell_main_cp(int argc, char *argv[])
{
  return run_by_name("cp", argc, argv);
}

int rtems_shell_main_mv(int argc, char *argv[])
{
  return run_by_name("mv", argc, argv);
}

int rtems_shell_main_rm(int argc, char *argv[])
{
  return run_by_name("rm", argc, argv);
}

void rtems_shell_dup_current_env(rtems_shell_env_t *copy)
{
  const rtems_shell_env_t *env = rtems_shell_get_current_env();

  *copy = env ? *env : rtems_global_shell_env;
  copy->managed = false;
  if (env) return;
  copy->parent_stdin = stdin;
  copy->parent_stdout = stdout;
  copy->parent_stderr = stderr;
}

static bool reads_terminal(void)
{
  return isatty(fileno(stdin));
}

static bool is_script(const char *input)
{
  return input && strcmp(input, "stdin") != 0;
}

bool rtems_shell_run_main_loop(rtems_shell_env_t *env, bool interactive, FILE *echo_to)
{
  (void) echo_to;
  if (env->magic != MAGIC) return false;
  rtems_shell_init_environment();
  fflush(stdout);
  if (interactive && reads_terminal())
    return __virtems_shell_converse(env, env->taskname, env->forever, env->login_check);
  return __virtems_shell_run_script(
      env, interactive ? env->devname : NULL, is_script(env->input) ? env->input : NULL, env->output,
      env->output_append, env->echo, env->exit_on_error, env->cwd, env->exit_code, stdin, stdout, stderr);
}

bool rtems_shell_main_loop(rtems_shell_env_t *env)
{
  return rtems_shell_run_main_loop(env, !is_script(env->input), NULL);
}

rtems_status_code rtems_shell_init(const char *name, size_t stack_bytes, rtems_task_priority priority,
                                   const char *device, bool forever, bool wait,
                                   rtems_shell_login_check_t check)
{
  (void) stack_bytes;
  (void) device;
  rtems_shell_init_environment();
  fflush(stdout);
  return __virtems_shell_start_console(name, priority, forever, wait, check);
}

rtems_status_code rtems_shell_script(const char *name, size_t stack_bytes, rtems_task_priority priority,
                                     const char *input, const char *output, bool append, bool wait, bool echo)
{
  if (!is_script(input) && reads_terminal())
    return rtems_shell_init(name, stack_bytes, priority, NULL, false, wait, NULL);
  rtems_shell_init_environment();
  fflush(stdout);
  return __virtems_shell_start_script(name, stack_bytes, priority, is_script(input) ? input : NULL, output,
                                      append, wait, echo, stdin, stdout, stderr);
}

static bool ask(FILE *in, FILE *out, char *answer, size_t size)
{
  fflush(out);
  if (!fgets(answer, size, in)) return false;
  answer[strcspn(answer, "\r\n")] = '\0';
  return true;
}

bool rtems_shell_login_prompt(FILE *in, FILE *out, const char *device, rtems_shell_login_check_t check)
{
  char user[33], password[129];

  fflush(out);
  if (in == stdin && __virtems_shell_has_terminal()) return __virtems_shell_log_in(check);
  for (int tries = 3; tries > 0; tries--) {
    fprintf(out, "%s login: ", device);
    if (!ask(in, out, user, sizeof(user))) break;
    if (!*user) continue;
    fputs("Password: ", out);
    if (!ask(in, out, password, sizeof(password))) break;
    fputs("\n", out);
    if (check(user, password)) return true;
    fputs("Login incorrect\n\n", out);
    rtems_task_wake_after(2 * rtems_clock_get_ticks_per_second());
  }
  return false;
}

rtems_status_code rtems_telnetd_start(const rtems_telnetd_config_table *config)
{
  if (!config->command) return RTEMS_INVALID_ADDRESS;
  /* RTEMS does this at the first connection, but a test's session is not on telnet. */
  rtems_shell_init_environment();
  return __virtems_shell_start_telnet(config->command, config->arg, config->priority, config->login_check,
                                      config->client_maximum, config->port);
}

/* The linker drops this if nothing calls it, and then asks for no table. */
rtems_status_code rtems_telnetd_initialize(void)
{
  return rtems_telnetd_start(&rtems_telnetd_config);
}
