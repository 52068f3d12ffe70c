#pragma once

#include <rtems/assoc.h>
#include <rtems/chain.h>
#include <rtems/libio.h>
#include <termios.h>

__BEGIN_DECLS

#define OLCUC 0x00000100
#define IUCLC 0x00004000
#define TABLDISC 3
#define MAXLDISC 8
#define RTEMS_TERMIOS_NUMBER_BAUD_RATES 25
#define RTEMS_IO_SNDWAKEUP _IOW('t', 11, struct ttywakeup)
#define RTEMS_IO_RCVWAKEUP _IOW('t', 12, struct ttywakeup)

typedef uint32_t rtems_termios_baud_t;

struct ttywakeup {
  void (*sw_pfn)(struct termios *settings, void *argument);
  void *sw_arg;
};

/* These are the members that drivers use. The buffers are the host's, and driver.ts has this layout. */
typedef struct rtems_termios_tty {
  struct termios termios;
  int column;
  int refcount;
  rtems_device_major_number major;
  rtems_device_minor_number minor;
  int t_line;
  void *t_sc;
  struct ttywakeup tty_snd;
  struct ttywakeup tty_rcv;
  unsigned int rawInBufDropped;
  rtems_termios_device_context *device_context;
  rtems_termios_device_handler handler;
} rtems_termios_tty;

struct rtems_termios_linesw {
  int (*l_open)(rtems_termios_tty *tty);
  int (*l_close)(rtems_termios_tty *tty);
  int (*l_read)(rtems_termios_tty *tty, rtems_libio_rw_args_t *args);
  int (*l_write)(rtems_termios_tty *tty, rtems_libio_rw_args_t *args);
  int (*l_rint)(int byte, rtems_termios_tty *tty);
  int (*l_start)(rtems_termios_tty *tty, int count);
  int (*l_ioctl)(rtems_termios_tty *tty, rtems_libio_ioctl_args_t *args);
  int (*l_modem)(rtems_termios_tty *tty, int flags);
};

extern struct rtems_termios_linesw rtems_termios_linesw[];
extern int rtems_termios_nlinesw;
extern const rtems_assoc_t rtems_termios_baud_table[];

rtems_status_code rtems_termios_device_install(const char *path, const rtems_termios_device_handler *handler,
                                               const rtems_termios_device_flow *flow,
                                               rtems_termios_device_context *context);
void *rtems_termios_get_device_context(const rtems_termios_tty *tty);
speed_t rtems_termios_number_to_baud(rtems_termios_baud_t baud);
rtems_termios_baud_t rtems_termios_baud_to_number(speed_t speed);
int rtems_termios_baud_to_index(rtems_termios_baud_t speed);
int rtems_termios_set_initial_baud(rtems_termios_tty *tty, rtems_termios_baud_t baud);
void rtems_termios_set_best_baud(struct termios *settings, uint32_t baud);

__END_DECLS
