#pragma once

#include <rtems/io.h>

#define FRAMEBUFFER_DEVICE_0_NAME "/dev/fb0"

/* The board starts its own driver, so the table needs no entry that does anything. */
#define FRAME_BUFFER_DRIVER_TABLE_ENTRY                                                                      \
  {                                                                                                          \
    0, 0, 0, 0, 0, 0                                                                                         \
  }
