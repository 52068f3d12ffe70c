/* A driver for the LM75 thermometer. Nothing in it is special to virtems. */
#include "lm75.h"

#define ATTEMPTS 3

static int measure(i2c_dev *device, int *millicelsius)
{
  uint8_t pointer = 0, reply[2];
  i2c_msg messages[] = {
      {.addr = device->address, .len = 1, .buf = &pointer},
      {.addr = device->address, .flags = I2C_M_RD, .len = 2, .buf = reply},
  };
  int error = i2c_bus_transfer(device->bus, messages, 2);

  if (!error) *millicelsius = (int16_t) (reply[0] << 8 | reply[1]) * 1000 / 256;
  return error;
}

static int control(i2c_dev *device, ioctl_command_t request, void *argument)
{
  int error = -EIO;

  if (request != LM75_GET_MILLICELSIUS) return -ENOTTY;
  for (int attempt = 0; attempt < ATTEMPTS && error == -EIO; attempt++) error = measure(device, argument);
  return error;
}

int lm75_register(const char *bus_path, const char *path, uint16_t address)
{
  i2c_dev *device = i2c_dev_alloc_and_init(sizeof *device, bus_path, address);

  if (!device) return -1;
  device->ioctl = control;
  return i2c_dev_register(device, path);
}
