/* What the host's CAN stack asks of an application's own controller. */
#include <dev/can/can-devcommon.h>
#include <dev/can/can-helpers.h>
#include <errno.h>
#include <time.h>

/* Gives -EINVAL where the driver has no such operation. */
#define OPERATION(name, ...) (chip->chip_ops.name ? chip->chip_ops.name(chip, ##__VA_ARGS__) : -EINVAL)

static int set_timing(struct rtems_can_chip *chip, struct rtems_can_set_bittiming wanted)
{
  if (wanted.from == RTEMS_CAN_BITTIME_FROM_BITRATE)
    return OPERATION(calc_bittiming, wanted.type, &wanted.bittiming);
  if (wanted.from != RTEMS_CAN_BITTIME_FROM_PRECOMPUTED) return -EINVAL;
  return OPERATION(check_and_set_bittiming, wanted.type, &wanted.bittiming);
}

static int get_timing(const struct rtems_can_chip *chip, struct rtems_can_get_bittiming *answer)
{
  bool nominal = answer->type == RTEMS_CAN_BITTIME_NOMINAL;
  const struct rtems_can_bittiming_const *limits =
      nominal ? chip->bittiming_const : chip->data_bittiming_const;

  if (answer->type > RTEMS_CAN_BITTIME_DATA || !limits) return -EINVAL;
  answer->bittiming = nominal ? chip->bittiming : chip->data_bittiming;
  answer->bittiming_const = *limits;
  return 0;
}

/* RTEMS only keeps the mode, for the driver's next start. It never calls set_chip_mode. */
static int set_mode(struct rtems_can_chip *chip, uint32_t mode)
{
  if (rtems_can_test_bit(RTEMS_CAN_CHIP_RUNNING, &chip->flags)) return -EPERM;
  if (mode & CAN_CTRLMODE_MASK & ~chip->ctrlmode_supported) return -EINVAL;
  chip->ctrlmode = mode;
  return 0;
}

__attribute__((export_name("__virtems_can_control"))) int
__virtems_can_control(struct rtems_can_chip *chip, ioctl_command_t command, void *argument)
{
  switch (command) {
  case RTEMS_CAN_CHIP_START:
    return OPERATION(start_chip);
  case RTEMS_CAN_CHIP_STOP:
    return OPERATION(stop_chip, argument);
  case RTEMS_CAN_CHIP_GET_INFO:
    return OPERATION(get_chip_info, (int) argument);
  case RTEMS_CAN_CHIP_GET_TIMESTAMP:
    return OPERATION(get_chip_timestamp, argument);
  case RTEMS_CAN_CHIP_SET_MODE:
    return set_mode(chip, (uint32_t) argument);
  case RTEMS_CAN_SET_BITRATE:
    return set_timing(chip, *(struct rtems_can_set_bittiming *) argument);
  case RTEMS_CAN_GET_BITTIMING:
    return get_timing(chip, argument);
  case RTEMS_CAN_CHIP_STATISTICS:
    *(struct rtems_can_stats *) argument = chip->chip_stats;
    return 0;
  default:
    return OPERATION(chip_ioctl, command, argument);
  }
}

__attribute__((export_name("__virtems_can_wake"))) void __virtems_can_wake(struct rtems_can_chip *chip)
{
  rtems_binary_semaphore_post(&chip->qends_dev->worker_sem);
}

int rtems_can_bus_register(struct rtems_can_bus *bus, const char *path)
{
  return __virtems_can_register(bus->chip, &bus->chip->qends_dev->base, path);
}

int rtems_can_bus_notify_chip_stop(struct rtems_can_chip *chip)
{
  __virtems_can_stopped(&chip->qends_dev->base);
  return 0;
}

int rtems_can_chip_start(struct rtems_can_chip *chip)
{
  return chip->chip_ops.start_chip ? chip->chip_ops.start_chip(chip) : -ENODEV;
}

int rtems_can_queue_ends_init_chip(struct rtems_can_chip *chip, const char *name)
{
  rtems_binary_semaphore_init(&chip->qends_dev->worker_sem, name);
  chip->qends_dev->chip = chip;
  return 0;
}

uint64_t rtems_can_fill_timestamp(void)
{
  return rtems_clock_get_uptime_nanoseconds();
}

uint8_t rtems_canfd_len2dlc(uint8_t length)
{
  if (length <= 8) return length;
  if (length <= 24) return 6 + (length + 3) / 4;
  return length <= 32 ? 13 : length <= 48 ? 14 : 15;
}
