#include "common.h"

#include <bsp/gpio.h>

enum { PA0 = 0, PA1 = 1, SW0 = 9, SW1 = 44, PC0 = 64, PC1, PD4 = 100, PD5 };

static int presses, others, slow, misplaced;
static rtems_gpio_group *port;

static rtems_gpio_irq_state count(void *counter)
{
  misplaced += !rtems_interrupt_is_in_progress();
  ++*(int *) counter;
  return IRQ_HANDLED;
}

static rtems_gpio_irq_state dawdle(void *argument)
{
  misplaced += rtems_interrupt_is_in_progress();
  rtems_task_wake_after(2);
  slow++;
  return IRQ_HANDLED;
}

static rtems_gpio_irq_state block(void *argument)
{
  rtems_task_wake_after(1);
  return IRQ_HANDLED;
}

COMMAND(counts)
{
  printf("%d presses, %d others, %d slow, %d misplaced\n", presses, others, slow, misplaced);
  return 0;
}

COMMAND(share)
{
  return (argc > 1 ? rtems_gpio_interrupt_handler_remove : rtems_gpio_interrupt_handler_install)(SW0, count,
                                                                                                 &others);
}

COMMAND(group)
{
  rtems_gpio_write_group(atoi(argv[1]), port);
  printf("0x%x\n", (unsigned) rtems_gpio_read_group(port));
  return 0;
}

static rtems_task toggle_masked(rtems_task_argument argument)
{
  rtems_interrupt_level level;
  int before = others;

  rtems_interrupt_local_disable(level);
  rtems_gpio_set(PA0);
  int during = others - before;
  rtems_interrupt_local_enable(level);
  printf("%d while masked, %d after\n", during, others - before);
  rtems_task_exit();
}

COMMAND(masked)
{
  rtems_gpio_enable_interrupt(PA1, RISING_EDGE, UNIQUE_HANDLER, false, count, &others);
  spawn("MASK", 10, toggle_masked);
  return 0;
}

COMMAND(refusals)
{
  show_status("no such pin", rtems_gpio_set(BSP_GPIO_PIN_COUNT));
  show_status("taken", rtems_gpio_request_pin(SW0, DIGITAL_OUTPUT, false, false, NULL));
  show_status("taken, in a table", rtems_gpio_request_configuration(&(rtems_gpio_pin_conf){SW0}));
  show_status("no function", rtems_gpio_request_pin(5, NOT_USED, false, false, NULL));
  show_status("set an input", rtems_gpio_set(SW0));
  show_status("set a pin of a group", rtems_gpio_set(PC0));
  show_status("threaded beside one that is not",
              rtems_gpio_enable_interrupt(PA1, BOTH_EDGES, UNIQUE_HANDLER, true, count, NULL));
  show_status("a second handler", rtems_gpio_interrupt_handler_install(SW1, count, NULL));
  printf("an output reads %d\n", rtems_gpio_get_value(PA0));
  return 0;
}

COMMAND(wrong)
{
  return rtems_gpio_interrupt_handler_install(SW0, block, NULL);
}

static rtems_task Init(rtems_task_argument argument)
{
  rtems_gpio_interrupt_configuration debounced = {FALLING_EDGE, SHARED_HANDLER, false, count, &presses, 2};
  rtems_gpio_interrupt_configuration threaded = {FALLING_EDGE, UNIQUE_HANDLER, true, dawdle};
  rtems_gpio_pin_conf pins[] = {{SW0, DIGITAL_INPUT, PULL_UP, .interrupt = &debounced},
                                {SW1, DIGITAL_INPUT, PULL_UP, .interrupt = &threaded},
                                {PA0, DIGITAL_OUTPUT, NO_PULL_RESISTOR},
                                {PA1, DIGITAL_INPUT, NO_PULL_RESISTOR}};
  rtems_gpio_pin_conf inputs[] = {{PD4, DIGITAL_INPUT}, {PD5, DIGITAL_INPUT}},
                      outputs[] = {{PC0, DIGITAL_OUTPUT}, {PC1, DIGITAL_OUTPUT}};

  rtems_gpio_initialize();
  assert(rtems_gpio_multi_select(pins, 4) == RTEMS_SUCCESSFUL);
  port = rtems_gpio_create_pin_group();
  assert(rtems_gpio_define_pin_group(&(rtems_gpio_group_definition){inputs, 2, outputs, 2}, port) ==
         RTEMS_SUCCESSFUL);
  ADD(counts), ADD(share), ADD(group), ADD(masked), ADD(refusals), ADD(wrong);
  rtems_task_exit();
}
