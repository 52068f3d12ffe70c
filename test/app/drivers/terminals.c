/* Termios on a serial port of the board, on the console, and in a session. */
#include "common.h"

#include <termios.h>

static rtems_task greet(rtems_task_argument argument)
{
  int fd = open("/dev/spi-0.serial-0", O_RDWR);
  FILE *input = fdopen(fd, "r");
  struct termios settings;
  char line[32];

  tcgetattr(fd, &settings);
  cfsetspeed(&settings, B9600);
  settings.c_cflag = (settings.c_cflag & ~CSIZE) | CS7 | PARENB;
  settings.c_lflag &= ~ECHO;
  assert(tcsetattr(fd, TCSANOW, &settings) == 0);
  while (fgets(line, sizeof line, input)) {
    write(fd, "hello, ", 7);
    write(fd, line, strlen(line));
  }
}

static void set_raw(struct termios *before)
{
  struct termios settings;

  assert(tcgetattr(STDIN_FILENO, before) == 0);
  settings = *before;
  settings.c_lflag &= ~(ICANON | ECHO);
  settings.c_cc[VMIN] = 0;
  settings.c_cc[VTIME] = 5;
  tcsetattr(STDIN_FILENO, TCSANOW, &settings);
}

COMMAND(key)
{
  struct termios before;

  if (show("terminal", tcgetattr(STDIN_FILENO, &before)) < 0) return 1;
  set_raw(&before);
  printf("got %d\n", getchar());
  return tcsetattr(STDIN_FILENO, TCSANOW, &before);
}

static rtems_task Init(rtems_task_argument argument)
{
  struct termios before;
  char line[32];

  ADD(key);
  spawn("SERL", 10, greet);
  printf("line: %s", fgets(line, sizeof line, stdin));
  set_raw(&before);
  printf("key: %c\n", getchar());
  printf("then: %d\n", getchar());
  rtems_task_exit();
}
