/* The virtual controller, given operations of the application's own. */
#include "../../support/setup.h"
#include <dev/can/can-devcommon.h>
#include <dev/can/can-virtual.h>
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

static const struct rtems_can_bittiming_const limits = {"own", 1, 16, 1, 8, 4, 2, 128, 2};

static int own_request(struct rtems_can_chip *chip, ioctl_command_t command, void *argument)
{
  return command == _IO('x', 1) ? 2 * (int) argument : -ENOTTY;
}

static int calculate(struct rtems_can_chip *chip, int type, struct rtems_can_bittiming *timing)
{
  int result = rtems_can_bitrate2bittiming(chip, timing, &limits);

  if (result == 0) chip->bittiming = *timing;
  return result;
}

static rtems_task Init(rtems_task_argument argument)
{
  static struct rtems_can_bus bus;
  struct can_frame frame = {.header = {.can_id = 0x42, .dlen = 1}, .data = {7}}, copy;
  struct rtems_can_get_bittiming timing = {0};

  bus.chip = rtems_can_virtual_initialize();
  bus.chip->freq = 16000000;
  bus.chip->bittiming_const = &limits;
  bus.chip->chip_ops.chip_ioctl = own_request;
  bus.chip->chip_ops.calc_bittiming = calculate;
  assert(rtems_can_bus_register(&bus, "/dev/can0") == 0);
  int a = open("/dev/can0", O_RDWR), b = open("/dev/can0", O_RDWR);

  assert(write(a, &frame, sizeof frame) == -1 && errno == EPERM);
  assert(ioctl(a, _IO('x', 2)) == -1 && errno == ENOTTY);
  printf("its own request gives %d\n", ioctl(a, _IO('x', 1), 21));
  assert(ioctl(a, RTEMS_CAN_SET_BITRATE, &(struct rtems_can_set_bittiming){.bittiming.bitrate = 3000000}) ==
             -1 &&
         errno == EDOM);
  ioctl(a, RTEMS_CAN_SET_BITRATE, &(struct rtems_can_set_bittiming){.bittiming.bitrate = 500000});
  ioctl(a, RTEMS_CAN_GET_BITTIMING, &timing);
  printf("%s: %u at %u\n", timing.bittiming_const.name, (unsigned) timing.bittiming.bitrate,
         (unsigned) timing.bittiming.sample_point);

  ioctl(a, RTEMS_CAN_CHIP_START);
  write(a, &frame, can_framesize(&frame));
  close(a);
  int count = read(b, &copy, sizeof copy);
  printf("%d bytes: id %x, flags %x, data %d\n", count, (unsigned) copy.header.can_id, copy.header.flags,
         copy.data[0]);
  printf("%d user\n", ioctl(b, RTEMS_CAN_CHIP_GET_INFO, RTEMS_CAN_CHIP_NUSERS));
  exit(0);
}
