/* The parts of <rtems/shell.h> that need no shell. */
#include <rtems/shell.h>
#include <string.h>
#include <unistd.h>

#define SPACE " \t\n\v\f\r"
#define ESCAPE '\x1b'

int rtems_shell_make_args(char *line, int *count, char **words, int most)
{
  bool is_full = false;

  *count = 0;
  while (!is_full && *(line += strspn(line, SPACE))) {
    const char *ends = *line == '"' ? "\"" : SPACE;

    words[(*count)++] = line += *line == '"';
    line += strcspn(line, ends);
    if (*line) {
      *line++ = '\0';
      is_full = *count >= most - 1;
    }
  }
  words[*count] = NULL;
  return is_full ? -1 : 0;
}

/* What follows ESC for each key. */
static const struct {
  char sequence[4];
  unsigned char key;
} keys[] = {
    {"[1~", RTEMS_SHELL_KEYS_HOME},  {"[2~", RTEMS_SHELL_KEYS_INS},   {"[3~", RTEMS_SHELL_KEYS_DEL},
    {"[A", RTEMS_SHELL_KEYS_UARROW}, {"[B", RTEMS_SHELL_KEYS_DARROW}, {"[C", RTEMS_SHELL_KEYS_RARROW},
    {"[D", RTEMS_SHELL_KEYS_LARROW}, {"[F", RTEMS_SHELL_KEYS_END},    {"[H", RTEMS_SHELL_KEYS_HOME},
    {"OF", RTEMS_SHELL_KEYS_END},
};

/* EOF for a sequence that is no key. */
static int read_sequence(FILE *in)
{
  char typed[4] = {0};

  for (size_t length = 1;; length++) {
    int last = typed[length - 1] = getc(in);
    bool may_match = length == 1 && last == 'O';

    if (typed[0] == 'O' && last >= '1' && last <= ':') return RTEMS_SHELL_KEYS_F1 + last - '1';
    if (typed[0] == 'O' && last >= 'P' && last <= 'Y') return RTEMS_SHELL_KEYS_F1 + last - 'P';
    for (size_t i = 0; i < RTEMS_ARRAY_SIZE(keys); i++) {
      if (strcmp(keys[i].sequence, typed) == 0) return keys[i].key;
      may_match |= memcmp(keys[i].sequence, typed, length) == 0;
    }
    if (!may_match) return EOF;
  }
}

unsigned int rtems_shell_getchar(FILE *in)
{
  int next;

  while ((next = getc(in)) == ESCAPE) {
    if ((next = read_sequence(in)) != EOF) return RTEMS_SHELL_KEYS_EXTENDED | next;
  }
  return next;
}

int rtems_shell_cat_file(FILE *out, const char *name)
{
  char block[128];
  FILE *file = out ? fopen(name, "r") : NULL;

  if (!file) return out ? -1 : 0;
  for (size_t count; (count = fread(block, 1, sizeof(block), file)) > 0;) fwrite(block, 1, count, out);
  fclose(file);
  return 0;
}

void rtems_shell_write_file(const char *name, const char *content)
{
  FILE *file = fopen(name, "w");

  if (!file) return (void) fprintf(stderr, "Unable to write %s\n", name);
  fputs(content, file);
  fclose(file);
}

void rtems_shell_get_prompt(rtems_shell_env_t *env, char *prompt, size_t size)
{
  char folder[sizeof(env->cwd)];

  if (!getcwd(folder, sizeof(folder))) strcpy(folder, "?");
  snprintf(prompt, size - 1, "%s%s%s] %s ", env->taskname ?: "", env->taskname ? " [" : "[", folder,
           geteuid() == 0 ? "#" : "$");
}

rtems_status_code rtems_shell_wait_for_explicit_input(int fd, int seconds,
                                                      rtems_shell_wait_for_input_notification notify,
                                                      void *argument, int wanted)
{
  if (!isatty(fd)) return RTEMS_UNSATISFIED;
  for (; seconds > 0; seconds--) {
    notify(fd, seconds, argument);
    fflush(stdout);
    int key = __virtems_shell_await_key();
    if (key != EOF && (wanted == -1 || wanted == key)) return RTEMS_SUCCESSFUL;
  }
  return RTEMS_TIMEOUT;
}

rtems_status_code rtems_shell_wait_for_input(int fd, int seconds,
                                             rtems_shell_wait_for_input_notification notify, void *argument)
{
  return rtems_shell_wait_for_explicit_input(fd, seconds, notify, argument, -1);
}
