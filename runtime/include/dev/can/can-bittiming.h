#pragma once

#include <stdint.h>

#define RTEMS_CAN_BITTIME_NOMINAL 0
#define RTEMS_CAN_BITTIME_DATA 1
#define RTEMS_CAN_BITTIME_FROM_BITRATE 0
#define RTEMS_CAN_BITTIME_FROM_PRECOMPUTED 1

struct rtems_can_bittiming_const {
  const char *name;
  uint32_t tseg1_min, tseg1_max, tseg2_min, tseg2_max, sjw_max, brp_min, brp_max, brp_inc;
};

struct rtems_can_bittiming {
  uint32_t bitrate, sample_point, tq, prop_seg, phase_seg1, phase_seg2, sjw, brp;
};

struct rtems_can_set_bittiming {
  uint16_t type, from;
  struct rtems_can_bittiming bittiming;
};

struct rtems_can_get_bittiming {
  uint16_t type;
  struct rtems_can_bittiming bittiming;
  struct rtems_can_bittiming_const bittiming_const;
};
