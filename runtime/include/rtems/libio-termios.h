/* The part of <rtems/libio.h> for termios drivers. */
#pragma once

#include <rtems/termiosdevice.h>

__BEGIN_DECLS

typedef struct rtems_termios_callbacks {
  int (*firstOpen)(int major, int minor, void *args);
  int (*lastClose)(int major, int minor, void *args);
  int (*pollRead)(int minor);
  ssize_t (*write)(int minor, const char *bytes, size_t count);
  int (*setAttributes)(int minor, const struct termios *settings);
  int (*stopRemoteTx)(int minor);
  int (*startRemoteTx)(int minor);
  rtems_termios_device_mode outputUsesInterrupts;
} rtems_termios_callbacks;

typedef enum {
  RTEMS_TERMIOS_IPROC_CONTINUE,
  RTEMS_TERMIOS_IPROC_INTERRUPT,
  RTEMS_TERMIOS_IPROC_DONE
} rtems_termios_iproc_status_code;

typedef rtems_termios_iproc_status_code (*rtems_termios_isig_handler)(unsigned char key,
                                                                      struct rtems_termios_tty *tty);

void rtems_termios_initialize(void);
rtems_termios_iproc_status_code rtems_termios_default_isig_handler(unsigned char key,
                                                                   struct rtems_termios_tty *tty);
rtems_termios_iproc_status_code rtems_termios_posix_isig_handler(unsigned char key,
                                                                 struct rtems_termios_tty *tty);

__END_DECLS

#include <virtems/calls/rtems/termios.h>
