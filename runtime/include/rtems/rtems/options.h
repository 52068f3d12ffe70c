#pragma once

#include <stdint.h>

typedef uint32_t rtems_option;

#define RTEMS_DEFAULT_OPTIONS 0x00000000
#define RTEMS_WAIT 0x00000000
#define RTEMS_NO_WAIT 0x00000001
#define RTEMS_EVENT_ALL 0x00000000
#define RTEMS_EVENT_ANY 0x00000002
