#include "../../support/setup.h"
#include <crypt.h>
#include <rtems/shell.h>
#include <rtems/stringto.h>
#include <string.h>
#include <unistd.h>

#define TRY(name, type, format, text, ...)                                                                   \
  do {                                                                                                       \
    type value = 1;                                                                                          \
    char *rest;                                                                                              \
    rtems_status_code status = rtems_string_to_##name(text, &value, &rest, ##__VA_ARGS__);                   \
    printf(#name " %s: %s " format " [%s]\n", text, rtems_status_text(status), value, rest);                 \
  } while (0)

static void count_down(int fd, int seconds, void *argument)
{
  printf("%d seconds\n", seconds);
}

static bool check(const char *user, const char *password)
{
  return strcmp(password, "right") == 0;
}

static rtems_task Init(rtems_task_argument argument)
{
  char keys[] = "a\033[A\033[3~\033OQ\033[Zb", logins[] = "ann\nwrong\nann\nright\n", prompt[16];
  FILE *typed = fmemopen(keys, strlen(keys), "r");
  rtems_shell_env_t env;
  int status = 0;

  TRY(unsigned_char, unsigned char, "%d", "255x", 0);
  TRY(unsigned_char, unsigned char, "%d", "256", 0);
  TRY(int, int, "%d", "-2147483649", 10);
  TRY(unsigned_long, unsigned long, "%lu", "-1", 0);
  TRY(long_long, long long, "%lld", "1ffffffff", 16);
  TRY(float, float, "%g", "1e39");
  TRY(double, double, "%g", "1.5e");
  TRY(double, double, "%g", "1e-999");
  TRY(double, double, "%g", "e");

  for (unsigned key; (key = rtems_shell_getchar(typed)) != (unsigned) EOF;) printf("key %#x\n", key);
  printf("%s\n", rtems_status_text(rtems_shell_wait_for_input(0, 2, count_down, NULL)));
  printf("%d\n", rtems_shell_login_prompt(fmemopen(logins, strlen(logins), "r"), stdout, "tty", check));
  printf("root %d, nobody %d\n", rtems_shell_login_check("root", ""), rtems_shell_login_check("nobody", ""));

  rtems_shell_write_file("/script", "pwd\nrmdir /none\necho not reached\n");
  rtems_shell_cat_file(stdout, "/script");
  rtems_shell_dup_current_env(&env);
  rtems_shell_get_prompt(&env, prompt, sizeof(prompt));
  strcpy(env.cwd, "/etc");
  env.input = "/script";
  env.exit_on_error = true;
  env.exit_code = &status;
  rtems_shell_main_loop(&env);
  printf("<%s> %d\n", prompt, status != 0);

  FILE *console[] = {stdin, stdout};
  remove("/etc/motd");
  rtems_shell_write_file("/typed", "echo inherited\n");
  stdin = fopen("/typed", "r");
  stdout = fopen("/printed", "w");
  rtems_shell_script("SCRP", 0, 1, "stdin", "stdout", false, true, false);
  fclose(stdout);
  stdin = console[0];
  stdout = console[1];
  puts("printed:");
  rtems_shell_cat_file(stdout, "/printed");

  struct crypt_data data;
  puts(crypt_r("secret", "$5$abcdefgh", &data));
  crypt_add_format(&crypt_sha256_format);
  crypt_add_format(&crypt_md5_format);
  puts(crypt_r("secret", "$5$rounds=10$abcdefgh$ignored", &data));
  puts(crypt_r("secret", "abcdefghijk", &data));
  rtems_shell_write_file("/etc/passwd", "ann:plain:7:8::::\n");
  printf("%d", rtems_shell_login_check("ann", "other"));
  printf(" %d", rtems_shell_login_check("ann", "plain"));
  printf(" %d\n", getuid());
  exit(0);
}
