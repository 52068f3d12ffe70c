#pragma once

enum can_state {
  CAN_STATE_ERROR_ACTIVE,
  CAN_STATE_ERROR_WARNING,
  CAN_STATE_ERROR_PASSIVE,
  CAN_STATE_BUS_OFF,
  CAN_STATE_STOPPED,
  CAN_STATE_SLEEPING,
  CAN_STATE_STOPPING,
  CAN_STATE_MAX
};

struct rtems_can_stats {
  unsigned long tx_done, rx_done, tx_bytes, rx_bytes, tx_error, rx_error, rx_overflows;
  int chip_state;
};

#define rtems_can_stats_add_tx_done(stats) ((void) (stats)->tx_done++)
#define rtems_can_stats_add_rx_done(stats) ((void) (stats)->rx_done++)
#define rtems_can_stats_add_tx_error(stats) ((void) (stats)->tx_error++)
#define rtems_can_stats_add_rx_error(stats) ((void) (stats)->rx_error++)
#define rtems_can_stats_add_rx_overflows(stats) ((void) (stats)->rx_overflows++)
#define rtems_can_stats_add_tx_bytes(stats, count) ((void) ((stats)->tx_bytes += (count)))
#define rtems_can_stats_add_rx_bytes(stats, count) ((void) ((stats)->rx_bytes += (count)))
#define rtems_can_stats_set_state(stats, state) ((void) ((stats)->chip_state = (state)))
#define rtems_can_stats_reset(stats) ((void) __builtin_memset((stats), 0, sizeof(struct rtems_can_stats)))
