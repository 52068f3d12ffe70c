/* A controller with no bus: what one file writes, the others read. */
#include <dev/can/can-devcommon.h>
#include <dev/can/can-helpers.h>
#include <dev/can/can-virtual.h>
#include <errno.h>
#include <stdlib.h>

#define WORKER_PRIORITY 120

typedef struct {
  struct rtems_can_chip chip;
  struct rtems_can_queue_ends_dev ends;
} controller;

static bool is_running(struct rtems_can_chip *chip)
{
  return rtems_can_test_bit(RTEMS_CAN_CHIP_RUNNING, &chip->flags);
}

static rtems_task hand_on(rtems_task_argument argument)
{
  controller *own = (controller *) argument;
  struct rtems_can_stats *counts = &own->chip.chip_stats;
  struct rtems_can_queue_edge *queue;
  struct rtems_can_queue_slot *slot;

  for (;;) {
    if (rtems_can_queue_test_outslot(&own->ends.base, &queue, &slot) < 0) {
      rtems_binary_semaphore_wait(&own->ends.worker_sem);
      continue;
    }
    bool sent = is_running(&own->chip);
    if (sent) slot->frame.header.timestamp = rtems_can_fill_timestamp();
    counts->tx_done += sent;
    counts->rx_done += sent;
    counts->tx_error += !sent;
    rtems_can_queue_filter_frame_to_edges(&own->ends.base, queue, &slot->frame,
                                          sent ? CAN_FRAME_LOCAL : CAN_FRAME_TXERR);
    rtems_can_queue_free_outslot(&own->ends.base, queue, slot);
  }
}

static int start(struct rtems_can_chip *chip)
{
  if (!rtems_can_test_and_set_bit(RTEMS_CAN_CHIP_RUNNING, &chip->flags))
    rtems_can_stats_reset(&chip->chip_stats);
  return 0;
}

static int stop(struct rtems_can_chip *chip, struct timespec *timeout)
{
  (void) timeout;
  rtems_can_clear_bit(RTEMS_CAN_CHIP_RUNNING, &chip->flags);
  chip->chip_stats.chip_state = CAN_STATE_STOPPED;
  return rtems_can_bus_notify_chip_stop(chip);
}

static int tell(struct rtems_can_chip *chip, int what)
{
  return what == RTEMS_CAN_CHIP_NUSERS  ? (int) chip->used
         : what == RTEMS_CAN_CHIP_FLAGS ? (int) chip->flags
                                        : -EINVAL;
}

struct rtems_can_chip *rtems_can_virtual_initialize(void)
{
  controller *own = malloc(sizeof *own);
  rtems_id worker;

  if (!own ||
      rtems_task_create(rtems_build_name('C', 'A', 'N', 'V'), WORKER_PRIORITY, 2 * RTEMS_MINIMUM_STACK_SIZE,
                        RTEMS_DEFAULT_MODES, RTEMS_DEFAULT_ATTRIBUTES, &worker) != RTEMS_SUCCESSFUL) {
    free(own);
    return NULL;
  }
  *own = (controller){.chip = {
                          .type = CAN_VIRTUAL_TYPE,
                          .flags = 1 << RTEMS_CAN_CHIP_CONFIGURED,
                          .capabilities = RTEMS_CAN_CHIP_CAPABILITIES_FD,
                          .chip_ops = {.start_chip = start, .stop_chip = stop, .get_chip_info = tell},
                          .qends_dev = &own->ends,
                          .chip_stats.chip_state = CAN_STATE_STOPPED,
                      }};
  rtems_can_queue_ends_init_chip(&own->chip, "virtual CAN worker");
  rtems_task_start(worker, hand_on, (rtems_task_argument) own);
  return &own->chip;
}
