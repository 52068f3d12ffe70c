#pragma once

#include <dev/can/can-bus.h>

#define CAN_VIRTUAL_TYPE "virtual"

__BEGIN_DECLS
struct rtems_can_chip *rtems_can_virtual_initialize(void);
__END_DECLS
