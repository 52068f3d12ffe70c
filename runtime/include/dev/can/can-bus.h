#pragma once

#include <sys/cdefs.h>

struct rtems_can_chip;

struct rtems_can_bus {
  struct rtems_can_chip *chip;
};

__BEGIN_DECLS
int rtems_can_bus_register(struct rtems_can_bus *bus, const char *path);
int rtems_can_bus_notify_chip_stop(struct rtems_can_chip *chip);
__END_DECLS
