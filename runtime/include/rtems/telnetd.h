#pragma once

#include <rtems/shell.h>

__BEGIN_DECLS

typedef void (*rtems_telnetd_command)(char *device_name, void *arg);

typedef struct {
  rtems_telnetd_command command;
  void *arg;
  rtems_task_priority priority;
  size_t stack_size;
  rtems_shell_login_check_t login_check;
  bool keep_stdio;
  uint16_t client_maximum;
  uint16_t port;
} rtems_telnetd_config_table;

extern rtems_telnetd_config_table rtems_telnetd_config;

rtems_status_code rtems_telnetd_start(const rtems_telnetd_config_table *config);
rtems_status_code rtems_telnetd_initialize(void);

__END_DECLS
