/* Buses of the application's own, at the board's paths, as the shell meets them. */
#include "common.h"

#include <dev/i2c/eeprom.h>
#include <dev/spi/spi.h>
#include <rtems/irq-extension.h>

#define TWIHS0_VECTOR 19

static uint8_t cells[256], pointer;

/* One chip, at 0x50, on a controller that takes a tick. */
static int transfer(i2c_bus *bus, i2c_msg *messages, uint32_t count)
{
  rtems_task_wake_after(1);
  for (i2c_msg *message = messages; message < messages + count; message++) {
    if (message->addr != 0x50) return -ENXIO;
    for (int i = 0; i < message->len; i++) {
      if (message->flags & I2C_M_RD)
        message->buf[i] = cells[pointer++];
      else if (i == 0 && !(message->flags & I2C_M_NOSTART))
        pointer = message->buf[0];
      else
        cells[pointer++] = message->buf[i];
    }
  }
  return 0;
}

static void destroy(i2c_bus *bus)
{
  puts("the bus is gone");
}

static int invert(spi_bus *bus, const spi_ioc_transfer *messages, uint32_t count)
{
  for (size_t i = 0; i < messages->len; i++)
    ((uint8_t *) messages->rx_buf)[i] = ~((const uint8_t *) messages->tx_buf)[i];
  return messages->cs_change ? 0 : -EINVAL;
}

COMMAND(own)
{
  static i2c_bus i2c;
  static spi_bus spi;

  i2c_bus_init(&i2c);
  i2c.transfer = transfer;
  i2c.destroy = destroy;
  spi_bus_init(&spi);
  spi.transfer = invert;
  return i2c_bus_register(&i2c, "/dev/i2c-0") || spi_bus_register(&spi, "/dev/spi-0") ||
         i2c_dev_register_eeprom("/dev/i2c-0", "/dev/cells", 0x50, 1, 8, 16, 0);
}

static void ignore(void *argument)
{
}

COMMAND(handle)
{
  return rtems_interrupt_handler_install(TWIHS0_VECTOR, "TWIHS", RTEMS_INTERRUPT_UNIQUE, ignore, NULL);
}

static rtems_task Init(rtems_task_argument argument)
{
  ADD(own);
  ADD(handle);
  rtems_task_exit();
}
