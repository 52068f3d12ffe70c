/* The functions of <termios.h>, baud rates, and a termios driver's lock. The line discipline is the host's.
 */
#define TTYDEFCHARS
#include "private.h"

#include <rtems/seterr.h>
#include <rtems/termiostypes.h>
#include <string.h>

#define SIGNAL_INTERRUPT 2
#define SIGNAL_QUIT 3

int raise(int number);

_Static_assert(offsetof(rtems_termios_device_context, lock_acquire) == 20,
               "ACQUIRE_OFFSET in transmitter.ts");
_Static_assert(offsetof(rtems_termios_tty, refcount) == 48, "TTY_FIELDS_OFFSET in driver.ts");

struct rtems_termios_linesw rtems_termios_linesw[MAXLDISC];
int rtems_termios_nlinesw = MAXLDISC;

/* A rate's place here is its index. Each constant equals its rate. */
#define RATE(rate)                                                                                           \
  {                                                                                                          \
    "B" #rate, rate, B##rate                                                                                 \
  }

const rtems_assoc_t rtems_termios_baud_table[] = {
    RATE(0),      RATE(50),     RATE(75),     RATE(110),    RATE(134),   RATE(150),   RATE(200),
    RATE(300),    RATE(600),    RATE(1200),   RATE(1800),   RATE(2400),  RATE(4800),  RATE(9600),
    RATE(19200),  RATE(38400),  RATE(7200),   RATE(14400),  RATE(28800), RATE(57600), RATE(76800),
    RATE(115200), RATE(230400), RATE(460800), RATE(921600), {NULL, 0, 0}};

int rtems_termios_baud_to_index(rtems_termios_baud_t speed)
{
  for (int index = 0; index < RTEMS_TERMIOS_NUMBER_BAUD_RATES; index++)
    if (rtems_termios_baud_table[index].remote_value == speed) return index;
  return -1;
}

rtems_termios_baud_t rtems_termios_baud_to_number(speed_t speed)
{
  return rtems_termios_baud_to_index(speed) < 0 ? 0 : speed;
}

speed_t rtems_termios_number_to_baud(rtems_termios_baud_t baud)
{
  return rtems_termios_baud_to_number(baud);
}

int rtems_termios_set_initial_baud(rtems_termios_tty *tty, rtems_termios_baud_t baud)
{
  return rtems_termios_number_to_baud(baud) ? cfsetspeed(&tty->termios, baud) : -1;
}

static uint32_t distance(uint32_t a, uint32_t b)
{
  return a > b ? a - b : b - a;
}

/* The nearest rate, and the lower of two. RTEMS answers one above them all with the last but one. */
void rtems_termios_set_best_baud(struct termios *settings, uint32_t baud)
{
  speed_t best = B0;

  for (const rtems_assoc_t *row = rtems_termios_baud_table; row->name; row++) {
    uint32_t rate = row->local_value, miss = distance(rate, baud);
    if (miss < distance(best, baud) || (miss == distance(best, baud) && rate < best)) best = rate;
  }
  cfsetspeed(settings, baud > B921600 ? B460800 : best);
}

speed_t cfgetispeed(const struct termios *settings)
{
  return settings->c_ispeed;
}

speed_t cfgetospeed(const struct termios *settings)
{
  return settings->c_ospeed;
}

static int set_speed(speed_t *field, speed_t speed)
{
  if (rtems_termios_baud_to_index(speed) < 0) rtems_set_errno_and_return_minus_one(EINVAL);
  *field = speed;
  return 0;
}

int cfsetispeed(struct termios *settings, speed_t speed)
{
  return set_speed(&settings->c_ispeed, speed);
}

int cfsetospeed(struct termios *settings, speed_t speed)
{
  return set_speed(&settings->c_ospeed, speed);
}

int cfsetspeed(struct termios *settings, speed_t speed)
{
  return cfsetispeed(settings, speed) | cfsetospeed(settings, speed);
}

void cfmakeraw(struct termios *settings)
{
  const tcflag_t breaks = BRKINT | IGNPAR | INPCK | PARMRK, flow = IXON | IXOFF | IMAXBEL;
  const tcflag_t changes = ISTRIP | ICRNL | IGNCR | INLCR, echoes = ECHO | ECHOE | ECHOK | ECHONL;

  settings->c_iflag = (settings->c_iflag & ~(breaks | flow | changes)) | IGNBRK;
  settings->c_oflag &= ~OPOST;
  settings->c_cflag = (settings->c_cflag & ~PARENB) | CS8 | CREAD;
  settings->c_lflag &= ~(echoes | ICANON | IEXTEN | ISIG | NOFLSH | PENDIN | TOSTOP);
  settings->c_cc[VMIN] = 1;
  settings->c_cc[VTIME] = 0;
}

void cfmakesane(struct termios *settings)
{
  *settings = (struct termios){TTYDEF_IFLAG, TTYDEF_OFLAG, TTYDEF_CFLAG, TTYDEF_LFLAG,
                               {0},          TTYDEF_SPEED, TTYDEF_SPEED};
  memcpy(settings->c_cc, ttydefchars, NCCS);
}

int tcgetattr(int fd, struct termios *settings)
{
  return ioctl(fd, TIOCGETA, settings);
}

int tcsetattr(int fd, int when, const struct termios *settings)
{
  static const ioctl_command_t requests[] = {
      [TCSANOW] = TIOCSETA, [TCSADRAIN] = TIOCSETAW, [TCSAFLUSH] = TIOCSETAF};
  unsigned moment = when & ~TCSASOFT;

  if (moment > TCSAFLUSH) rtems_set_errno_and_return_minus_one(EINVAL);

  struct termios wanted = *settings;

  if (when & TCSASOFT) wanted.c_cflag |= CIGNORE;
  return ioctl(fd, requests[moment], &wanted);
}

int tcdrain(int fd)
{
  return ioctl(fd, TIOCDRAIN, NULL);
}

/* The three constants are the bits for reading and for writing. */
int tcflush(int fd, int queues)
{
  if (queues < TCIFLUSH || queues > TCIOFLUSH) rtems_set_errno_and_return_minus_one(EINVAL);
  return ioctl(fd, TIOCFLUSH, &queues);
}

/* RTEMS has no flow control by hand, sends no break, and has one process group. These are its answers. */
int tcflow(int fd, int action)
{
  rtems_set_errno_and_return_minus_one(action >= TCOOFF && action <= TCION ? ENOTSUP : EINVAL);
}

int tcsendbreak(int fd, int duration)
{
  return 0;
}

pid_t tcgetpgrp(int fd)
{
  return getpid();
}

int tcsetpgrp(int fd, pid_t group)
{
  return 0;
}

void rtems_termios_initialize(void)
{
}

rtems_termios_iproc_status_code rtems_termios_default_isig_handler(unsigned char key, rtems_termios_tty *tty)
{
  return RTEMS_TERMIOS_IPROC_CONTINUE;
}

rtems_termios_iproc_status_code rtems_termios_posix_isig_handler(unsigned char key, rtems_termios_tty *tty)
{
  raise(key == tty->termios.c_cc[VQUIT] ? SIGNAL_QUIT : SIGNAL_INTERRUPT);
  return RTEMS_TERMIOS_IPROC_INTERRUPT;
}

void *rtems_termios_get_device_context(const rtems_termios_tty *tty)
{
  return tty->device_context;
}

#define LOCKING(name) void name(rtems_termios_device_context *context, rtems_interrupt_lock_context *saved)

LOCKING(rtems_termios_device_lock_acquire)
{
  context->lock_acquire(context, saved);
}

LOCKING(rtems_termios_device_lock_release)
{
  context->lock_release(context, saved);
}

LOCKING(rtems_termios_device_lock_acquire_default)
{
  rtems_interrupt_lock_acquire(&context->lock.interrupt, saved);
}

LOCKING(rtems_termios_device_lock_release_default)
{
  rtems_interrupt_lock_release(&context->lock.interrupt, saved);
}

static LOCKING(take_mutex)
{
  rtems_mutex_lock(&context->lock.mutex);
}

static LOCKING(give_mutex)
{
  rtems_mutex_unlock(&context->lock.mutex);
}

void rtems_termios_device_context_initialize(rtems_termios_device_context *context, const char *name)
{
  *context = (rtems_termios_device_context) RTEMS_TERMIOS_DEVICE_CONTEXT_INITIALIZER(name);
}

/* A driver whose interrupts are served by a task may wait for its lock. */
rtems_status_code rtems_termios_device_install(const char *path, const rtems_termios_device_handler *handler,
                                               const rtems_termios_device_flow *flow,
                                               rtems_termios_device_context *context)
{
  rtems_status_code status = __virtems_termios_install(path, handler, flow, context);

  if (status != RTEMS_SUCCESSFUL || !context) return status;
  if (handler->mode == TERMIOS_TASK_DRIVEN || handler->mode == TERMIOS_IRQ_SERVER_DRIVEN)
    *context = (rtems_termios_device_context){
        {.mutex = RTEMS_MUTEX_INITIALIZER("termios device")}, take_mutex, give_mutex};
  else
    rtems_termios_device_context_initialize(context, path);
  return status;
}

int EXPORTED(__virtems_termios_error)(rtems_status_code status)
{
  return rtems_status_code_to_errno(status) ? -errno : 0;
}
