/* The board's controllers, through /dev/can0 and /dev/can1. */
#include "../../support/setup.h"
#include <dev/can/can.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#define SHOW(call) show(#call, (call))

static void show(const char *what, int result)
{
  if (result < 0)
    printf("%s: %s\n", what, strerror(errno));
  else
    printf("%s: %d\n", what, result);
}

static int send(int file, uint32_t id, int length)
{
  struct can_frame frame = {.header = {.can_id = id, .dlen = length}};

  return write(file, &frame, can_framesize(&frame));
}

static void drain(const char *name, int file)
{
  struct can_frame frame;

  printf("%s:", name);
  while (read(file, &frame, sizeof frame) > 0)
    printf(" %x/%x", (unsigned) frame.header.can_id, frame.header.flags);
  printf("\n");
}

static rtems_task Init(rtems_task_argument argument)
{
  int a = open("/dev/can0", O_RDWR | O_NONBLOCK), beside = open("/dev/can0", O_RDWR | O_NONBLOCK);
  int b = open("/dev/can1", O_RDWR | O_NONBLOCK);
  struct rtems_can_set_bittiming rate = {.bittiming.bitrate = 250000};
  struct rtems_can_queue_param urgent = {RTEMS_CAN_QUEUE_TX, 2, 0, 0, {0x700, 0x700, 0, 0}};
  struct rtems_can_queue_param small = {RTEMS_CAN_QUEUE_RX, 0, 0, 2, {0, 0, 0, 0}};
  struct timespec soon = {0, 20000000};
  struct rtems_can_stats counts;

  SHOW(ioctl(a, RTEMS_CAN_SET_BITRATE, &rate) | ioctl(b, RTEMS_CAN_SET_BITRATE, &rate));
  SHOW(ioctl(a, RTEMS_CAN_CHIP_START));
  SHOW(ioctl(a, RTEMS_CAN_SET_BITRATE, &rate));
  SHOW(ioctl(a, RTEMS_CAN_CHIP_GET_INFO, RTEMS_CAN_CHIP_BITRATE));
  SHOW(ioctl(a, RTEMS_CAN_CHIP_GET_INFO, RTEMS_CAN_CHIP_NUSERS));
  SHOW(ioctl(b, RTEMS_CAN_POLL_RX_AVAIL, &soon));

  SHOW(ioctl(a, RTEMS_CAN_CREATE_QUEUE, &urgent));
  send(a, 1, 0), send(a, 2, 1), send(a, 0x12345, 8), send(a, 0x701, 0);
  SHOW(poll(&(struct pollfd){b, POLLIN, 0}, 1, 100));
  SHOW(ioctl(a, RTEMS_CAN_WAIT_TX_DONE, NULL));
  drain("the sender", a), drain("beside it", beside), drain("the other node", b);

  ioctl(a, RTEMS_CAN_DISCARD_QUEUES, RTEMS_CAN_QUEUE_RX);
  ioctl(a, RTEMS_CAN_CREATE_QUEUE, &small);
  for (int id = 1; id <= 4; id++) {
    send(a, id, 0);
    ioctl(a, RTEMS_CAN_WAIT_TX_DONE, NULL);
    if (id >= 3) drain("its echo, in a queue of two", a);
  }
  ioctl(b, RTEMS_CAN_CHIP_STATISTICS, &counts);
  printf("received %lu frames and %lu bytes\n", counts.rx_done, counts.rx_bytes);

  SHOW(send(a, 1, 65));
  SHOW(ioctl(a, _IO('x', 1)));
  send(a, 5, 0), send(a, 6, 0);
  SHOW(ioctl(a, RTEMS_CAN_CHIP_STOP, NULL));
  drain("not sent", a);
  SHOW(send(a, 1, 0));
  close(beside);
  SHOW(ioctl(a, RTEMS_CAN_CHIP_GET_INFO, RTEMS_CAN_CHIP_NUSERS));
  exit(0);
}
