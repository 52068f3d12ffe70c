#pragma once

#include <rtems.h>
#include <rtems/chain.h>
#include <rtems/fs.h>
#include <rtems/libio.h>
#include <stdio.h>
#include <sys/stat.h>
#include <sys/types.h>
#if __has_include(<termios.h>)
#include <termios.h>
#endif

__BEGIN_DECLS

#define RTEMS_SHELL_KEYS_EXTENDED 0x8000
#define RTEMS_SHELL_KEYS_NORMAL_MASK 0x00ff
#define RTEMS_SHELL_KEYS_INS 0
#define RTEMS_SHELL_KEYS_DEL 1
#define RTEMS_SHELL_KEYS_UARROW 2
#define RTEMS_SHELL_KEYS_DARROW 3
#define RTEMS_SHELL_KEYS_LARROW 4
#define RTEMS_SHELL_KEYS_RARROW 5
#define RTEMS_SHELL_KEYS_HOME 6
#define RTEMS_SHELL_KEYS_END 7
#define RTEMS_SHELL_KEYS_F1 8
#define RTEMS_SHELL_KEYS_F2 9
#define RTEMS_SHELL_KEYS_F3 10
#define RTEMS_SHELL_KEYS_F4 11
#define RTEMS_SHELL_KEYS_F5 12
#define RTEMS_SHELL_KEYS_F6 13
#define RTEMS_SHELL_KEYS_F7 14
#define RTEMS_SHELL_KEYS_F8 15
#define RTEMS_SHELL_KEYS_F9 16
#define RTEMS_SHELL_KEYS_F10 17

typedef int (*rtems_shell_command_t)(int argc, char **argv);
typedef bool (*rtems_shell_login_check_t)(const char *user, const char *passphrase);
typedef void (*rtems_shell_wait_for_input_notification)(int fd, int seconds_remaining, void *arg);

typedef struct rtems_shell_cmd_tt {
  const char *name;
  const char *usage;
  const char *topic;
  rtems_shell_command_t command;
  struct rtems_shell_cmd_tt *alias;
  struct rtems_shell_cmd_tt *next;
  mode_t mode;
  uid_t uid;
  gid_t gid;
} rtems_shell_cmd_t;

typedef struct {
  const char *name;
  const char *alias;
} rtems_shell_alias_t;

typedef struct rtems_shell_topic_tt {
  const char *topic;
  struct rtems_shell_topic_tt *next;
} rtems_shell_topic_t;

typedef struct {
  rtems_name magic;
  bool managed;
  const char *devname;
  const char *taskname;
  bool exit_shell;
  bool forever;
  int *exit_code;
  bool exit_on_error;
  bool echo;
  char cwd[256];
  const char *input;
  const char *output;
  bool output_append;
  FILE *parent_stdin;
  FILE *parent_stdout;
  FILE *parent_stderr;
  rtems_id wake_on_end;
  rtems_shell_login_check_t login_check;
  uid_t uid;
  gid_t gid;
} rtems_shell_env_t;

extern const rtems_shell_env_t rtems_global_shell_env;

void rtems_shell_init_environment(void);
rtems_shell_cmd_t *rtems_shell_add_cmd(const char *cmd, const char *topic, const char *usage,
                                       rtems_shell_command_t command);
rtems_shell_cmd_t *rtems_shell_add_cmd_struct(rtems_shell_cmd_t *shell_cmd);
int rtems_shell_execute_cmd(const char *cmd, int argc, char *argv[]);
int rtems_shell_script_file(int argc, char **argv);
int rtems_shell_main_monitor(int argc, char **argv);
int rtems_shell_main_cp(int argc, char *argv[]);
int rtems_shell_main_mv(int argc, char *argv[]);
int rtems_shell_main_rm(int argc, char *argv[]);

rtems_status_code rtems_shell_init(const char *task_name, size_t task_stacksize,
                                   rtems_task_priority task_priority, const char *devname, bool forever,
                                   bool wait, rtems_shell_login_check_t login_check);
rtems_status_code rtems_shell_script(const char *task_name, size_t task_stacksize,
                                     rtems_task_priority task_priority, const char *input, const char *output,
                                     bool output_append, bool wait, bool echo);
bool rtems_shell_main_loop(rtems_shell_env_t *shell_env);
bool rtems_shell_run_main_loop(rtems_shell_env_t *shell_env, bool interactive, FILE *line_editor_output);
void rtems_shell_dup_current_env(rtems_shell_env_t *copy);
bool rtems_shell_login_prompt(FILE *in, FILE *out, const char *device, rtems_shell_login_check_t check);

int rtems_shell_make_args(char *commandLine, int *argc_p, char **argv_p, int max_args);
unsigned int rtems_shell_getchar(FILE *in);
int rtems_shell_cat_file(FILE *out, const char *name);
void rtems_shell_write_file(const char *name, const char *content);
void rtems_shell_get_prompt(rtems_shell_env_t *shell_env, char *prompt, size_t size);
rtems_status_code rtems_shell_wait_for_input(int fd, int timeout_in_seconds,
                                             rtems_shell_wait_for_input_notification notification,
                                             void *notification_arg);
rtems_status_code rtems_shell_wait_for_explicit_input(int fd, int timeout_in_seconds,
                                                      rtems_shell_wait_for_input_notification notification,
                                                      void *notification_arg, int desired_input);

#include <virtems/calls/shell.h>

__END_DECLS
