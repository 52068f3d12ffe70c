#pragma once

#include <rtems.h>
#include <rtems/thread.h>
#include <sys/ioccom.h>

__BEGIN_DECLS

struct rtems_libio_open_close_args;
struct rtems_termios_tty;
struct termios;

typedef struct rtems_termios_device_context rtems_termios_device_context;

struct rtems_termios_device_context {
  union {
    rtems_interrupt_lock interrupt;
    rtems_mutex mutex;
  } lock;
  void (*lock_acquire)(rtems_termios_device_context *context, rtems_interrupt_lock_context *saved);
  void (*lock_release)(rtems_termios_device_context *context, rtems_interrupt_lock_context *saved);
};

typedef enum {
  TERMIOS_POLLED,
  TERMIOS_IRQ_DRIVEN,
  TERMIOS_TASK_DRIVEN,
  TERMIOS_IRQ_SERVER_DRIVEN
} rtems_termios_device_mode;

typedef struct {
  bool (*first_open)(struct rtems_termios_tty *tty, rtems_termios_device_context *context,
                     struct termios *settings, struct rtems_libio_open_close_args *args);
  void (*last_close)(struct rtems_termios_tty *tty, rtems_termios_device_context *context,
                     struct rtems_libio_open_close_args *args);
  int (*poll_read)(rtems_termios_device_context *context);
  void (*write)(rtems_termios_device_context *context, const char *bytes, size_t count);
  bool (*set_attributes)(rtems_termios_device_context *context, const struct termios *settings);
  int (*ioctl)(rtems_termios_device_context *context, ioctl_command_t request, void *argument);
  rtems_termios_device_mode mode;
} rtems_termios_device_handler;

typedef struct {
  void (*stop_remote_tx)(rtems_termios_device_context *context);
  void (*start_remote_tx)(rtems_termios_device_context *context);
} rtems_termios_device_flow;

#define RTEMS_TERMIOS_DEVICE_CONTEXT_INITIALIZER(name)                                                       \
  {                                                                                                          \
    {RTEMS_INTERRUPT_LOCK_INITIALIZER(name)}, rtems_termios_device_lock_acquire_default,                     \
        rtems_termios_device_lock_release_default                                                            \
  }

void rtems_termios_device_context_initialize(rtems_termios_device_context *context, const char *name);
void rtems_termios_device_lock_acquire(rtems_termios_device_context *context,
                                       rtems_interrupt_lock_context *saved);
void rtems_termios_device_lock_release(rtems_termios_device_context *context,
                                       rtems_interrupt_lock_context *saved);
void rtems_termios_device_lock_acquire_default(rtems_termios_device_context *context,
                                               rtems_interrupt_lock_context *saved);
void rtems_termios_device_lock_release_default(rtems_termios_device_context *context,
                                               rtems_interrupt_lock_context *saved);

__END_DECLS
