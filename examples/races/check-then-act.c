/*
 * A transmit queue. The task sees that the device is busy, and leaves its byte to the interrupt. But that has
 * come meanwhile, has found nothing to send, and comes no more. A timer stands in for the device.
 */
#include "setup.h"
#include <rtems/irq-extension.h>

#define UART_VECTOR 7

static rtems_id shifter, drained;
static volatile bool is_busy;
static volatile int queued, sent;

static rtems_timer_service_routine shifted_out(rtems_id timer RTEMS_UNUSED, void *argument RTEMS_UNUSED)
{
  rtems_interrupt_raise(UART_VECTOR);
}

static void transmit(void)
{
  is_busy = true;
  rtems_timer_fire_after(shifter, 3, shifted_out, NULL);
}

static void on_transmitted(void *argument RTEMS_UNUSED)
{
  if (++sent == 2) rtems_semaphore_release(drained);
  is_busy = false;
  if (queued > 0) {
    queued--;
    transmit();
  }
}

static void put(void)
{
#ifdef FIXED
  rtems_interrupt_level level;

  rtems_interrupt_local_disable(level);
#endif
  if (is_busy)
    queued++;
  else
    transmit();
#ifdef FIXED
  rtems_interrupt_local_enable(level);
#endif
}

static rtems_task Init(rtems_task_argument argument RTEMS_UNUSED)
{
  drained = semaphore("DONE", 0, RTEMS_COUNTING_SEMAPHORE);
  rtems_timer_create(rtems_build_name('U', 'A', 'R', 'T'), &shifter);
  rtems_interrupt_handler_install(UART_VECTOR, "UART", RTEMS_INTERRUPT_UNIQUE, on_transmitted, NULL);
  put();
  put();
  take(drained);
  exit(0);
}
