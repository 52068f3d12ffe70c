/* Tasks that preempt one another share a stream, and keep their own errno, stdout and random numbers. */
#include "../main.h"
#include <unistd.h>

#define LINES 300

static FILE *shared;
static char written[2 * LINES * 16];
static size_t length;
static int finished, turns;

/* Takes a byte at a time, and is slow enough for timeslices to end inside it. */
static int write_slowly(void *cookie, const char *bytes, int count)
{
  (void) cookie, (void) count;
  for (volatile int step = 0; step < 500; step++) {
  }
  written[length++] = *bytes;
  return 1;
}

static rtems_task writer(rtems_task_argument letter)
{
  assert(errno == 0 && rand() == 1481765933);
  errno = letter;
  stdout = shared;
  for (int line = 0; line < LINES; line++) {
    printf("%c%03d%c\n", (int) letter, line, (int) letter);
  }
  assert(errno == (int) letter);
  __atomic_fetch_add(&finished, 1, __ATOMIC_SEQ_CST);
  rtems_task_exit();
}

static void last(void)
{
  printf("first registered, last run\n");
}

static void first(int status, void *text)
{
  printf("%s %d\n", (char *) text, status);
}

static void run(void)
{
  shared = fwopen(NULL, write_slowly);
  setlinebuf(shared);
  rand();
  spawn(5, writer, 'a');
  spawn(5, writer, 'b');
  while (__atomic_load_n(&finished, __ATOMIC_SEQ_CST) < 2) rtems_task_wake_after(1);
  assert(length == 2 * LINES * 6);
  for (char *line = written; *line; line += 6) {
    assert(line[0] == line[4] && line[5] == '\n');
    turns += line[0] != line[6];
  }
  assert(turns > 4);

  setenv("MODE", "fast", 1);
  assert(environ[0] && !strcmp(environ[0], "MODE=fast") && !environ[1]);
  atexit(last);
  on_exit(first, "status");
}
