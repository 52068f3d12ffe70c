/* A termios driver with interrupts, whose UART is a timer: it sends four bytes a tick, and hears them again.
 */
#include "common.h"

#include <rtems/termiostypes.h>

static rtems_termios_tty *terminal;
static const char *pending;
static size_t pending_count;
static int unmasked_writes;

static rtems_timer_service_routine interrupt(rtems_id timer, void *argument)
{
  size_t count = pending_count < 4 ? pending_count : 4;

  if (terminal && count > 0) {
    rtems_termios_enqueue_raw_characters(terminal, pending, count);
    rtems_termios_dequeue_characters(terminal, count);
  }
  rtems_timer_reset(timer);
}

static bool first_open(rtems_termios_tty *tty, rtems_termios_device_context *context,
                       struct termios *settings, rtems_libio_open_close_args_t *args)
{
  terminal = tty;
  return rtems_termios_set_initial_baud(tty, 57600) == 0;
}

static void last_close(rtems_termios_tty *tty, rtems_termios_device_context *context,
                       rtems_libio_open_close_args_t *args)
{
  printf("closed with %d bytes unsent\n", (int) pending_count);
  terminal = NULL;
}

static void start_sending(rtems_termios_device_context *context, const char *bytes, size_t count)
{
  rtems_interrupt_level level;

  rtems_interrupt_local_disable(level);
  rtems_interrupt_local_enable(level);
  unmasked_writes += level == 0;
  pending = bytes;
  pending_count = count;
}

static rtems_task Init(rtems_task_argument argument)
{
  static const rtems_termios_device_handler handler = {first_open, last_close, .write = start_sending,
                                                       .mode = TERMIOS_IRQ_DRIVEN};
  static rtems_termios_device_context context = RTEMS_TERMIOS_DEVICE_CONTEXT_INITIALIZER("loop");
  char text[128] = "";
  struct termios settings;
  rtems_id timer;
  int count;

  rtems_timer_create(1, &timer);
  rtems_timer_fire_after(timer, 1, interrupt, NULL);
  rtems_termios_device_install("/dev/loop", &handler, NULL, &context);

  int fd = open("/dev/loop", O_RDWR);

  tcgetattr(fd, &settings);
  printf("%u baud\n", cfgetospeed(&settings));
  cfmakeraw(&settings);
  settings.c_cc[VMIN] = 10;
  tcsetattr(fd, TCSANOW, &settings);
  write(fd, "twelve bytes", 12);
  show("at least ten", read(fd, text, sizeof text));
  printf("%s, at tick %d\n", text, (int) rtems_clock_get_ticks_since_boot());

  show("more than the buffer holds", write(fd, text, 100));
  tcdrain(fd);
  ioctl(fd, FIONREAD, &count);
  printf("%d have come back\n", count);
  tcflush(fd, TCIFLUSH);

  settings.c_cc[VTIME] = 1;
  settings.c_iflag |= IXON;
  tcsetattr(fd, TCSANOW, &settings);
  write(fd, "ab\023cd", 5);
  show("until XOFF", read(fd, text, sizeof text));
  rtems_termios_enqueue_raw_characters(terminal, "\021", 1);
  show("after XON", read(fd, text, sizeof text));

  show("a request that it lacks", ioctl(fd, TIOCMGET, &count));
  write(fd, "goodbye", 7);
  close(fd);
  printf("%d writes with interrupts on\n", unmasked_writes);
  exit(0);
}
