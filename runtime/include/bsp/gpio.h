#pragma once

#include <bsp.h>

/* The board is chosen when the application runs, so the count is no constant. */
#define BSP_GPIO_PIN_COUNT __virtems_gpio_pin_count()
#define BSP_GPIO_PINS_PER_BANK 32
#define GPIO_BANK_COUNT ((BSP_GPIO_PIN_COUNT + 31) / 32)
#define GPIO_INPUT_ERROR ~0

typedef enum { PULL_UP = 1, PULL_DOWN, NO_PULL_RESISTOR } rtems_gpio_pull_mode;
typedef enum { DIGITAL_INPUT, DIGITAL_OUTPUT, BSP_SPECIFIC, NOT_USED } rtems_gpio_function;
typedef enum {
  FALLING_EDGE,
  RISING_EDGE,
  LOW_LEVEL,
  HIGH_LEVEL,
  BOTH_EDGES,
  BOTH_LEVELS,
  NONE
} rtems_gpio_interrupt;
typedef enum { IRQ_HANDLED, IRQ_NONE } rtems_gpio_irq_state;
typedef enum { SHARED_HANDLER, UNIQUE_HANDLER } rtems_gpio_handler_flag;

typedef struct {
  uint32_t io_function;
  void *pin_data;
} rtems_gpio_specific_data;

typedef struct {
  rtems_gpio_interrupt active_interrupt;
  rtems_gpio_handler_flag handler_flag;
  bool threaded_interrupts;
  rtems_gpio_irq_state (*handler)(void *arg);
  void *arg;
  uint32_t debounce_clock_tick_interval;
} rtems_gpio_interrupt_configuration;

typedef struct {
  uint32_t pin_number;
  rtems_gpio_function function;
  rtems_gpio_pull_mode pull_mode;
  bool output_enabled;
  bool logic_invert;
  rtems_gpio_interrupt_configuration *interrupt;
  void *bsp_specific;
} rtems_gpio_pin_conf;

typedef struct {
  const rtems_gpio_pin_conf *digital_inputs;
  uint32_t input_count;
  const rtems_gpio_pin_conf *digital_outputs;
  uint32_t output_count;
  const rtems_gpio_pin_conf *bsp_specifics;
  uint32_t bsp_specific_pin_count;
} rtems_gpio_group_definition;

typedef struct rtems_gpio_group rtems_gpio_group;

#include <virtems/calls/bsp/gpio.h>
