#pragma once

#include <dev/can/can-bus.h>
#include <dev/can/can-queue.h>

#ifdef __cplusplus
#define __CAN_ATOMIC unsigned
#else
#define __CAN_ATOMIC atomic_uint
#endif

struct rtems_can_queue_ends_dev {
  struct rtems_can_queue_ends base;
  struct rtems_can_chip *chip;
  rtems_binary_semaphore worker_sem;
};

struct rtems_can_chip_ops {
  int (*start_chip)(struct rtems_can_chip *chip);
  int (*stop_chip)(struct rtems_can_chip *chip, struct timespec *timeout);
  int (*chip_ioctl)(struct rtems_can_chip *chip, ioctl_command_t command, void *argument);
  int (*get_chip_timestamp)(struct rtems_can_chip *chip, uint64_t *timestamp);
  int (*get_chip_info)(struct rtems_can_chip *chip, int what);
  int (*calc_bittiming)(struct rtems_can_chip *chip, int type, struct rtems_can_bittiming *timing);
  int (*check_and_set_bittiming)(struct rtems_can_chip *chip, int type, struct rtems_can_bittiming *timing);
  int (*set_chip_mode)(struct rtems_can_chip *chip, uint32_t mode);
};

struct rtems_can_chip {
  const char *type;
  rtems_vector_number irq;
  uint32_t freq;
  bool close_nonblock;
  __CAN_ATOMIC flags, used;
  uint32_t ctrlmode, ctrlmode_supported, capabilities;
  rtems_mutex lock;
  rtems_binary_semaphore stop_sem;
  const struct rtems_can_bittiming_const *bittiming_const, *data_bittiming_const;
  struct rtems_can_bittiming bittiming, data_bittiming;
  struct rtems_can_chip_ops chip_ops;
  struct rtems_can_queue_ends_dev *qends_dev;
  struct rtems_can_stats chip_stats;
  void *internal;
};

__BEGIN_DECLS
int rtems_can_chip_start(struct rtems_can_chip *chip);
int rtems_can_queue_ends_init_chip(struct rtems_can_chip *chip, const char *name);
uint64_t rtems_can_fill_timestamp(void);
__END_DECLS

#include <virtems/calls/dev/can.h>
