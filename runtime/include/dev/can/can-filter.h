#pragma once

#include <stdint.h>

struct rtems_can_filter {
  uint32_t id, id_mask, flags, flags_mask;
};
