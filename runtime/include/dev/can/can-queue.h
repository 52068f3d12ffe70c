#pragma once

#include <dev/can/can.h>
#include <inttypes.h>
#include <rtems/status-checks.h>
#include <rtems/timespec.h>

/* The queues are the host's. These hold what a controller's driver reads of them. */
struct rtems_can_queue_ends {
  int unused;
};

struct rtems_can_queue_edge {
  int edge_prio;
};

struct rtems_can_queue_slot {
  struct rtems_can_queue_slot *next;
  unsigned slot_flags;
  struct can_frame frame;
};
