/* The control blocks of I2C and SPI. All that is done with one, once it is registered, is the host's. */
#include "private.h"

#include <dev/i2c/i2c.h>
#include <dev/spi/spi.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

_Static_assert(offsetof(i2c_bus, default_address) == 36 && offsetof(spi_bus, max_speed_hz) == 36,
               "SETTINGS_OFFSET in bus-control.ts");

/* A driver's own structure begins with the framework's. */
static void *allocate(size_t size, size_t least)
{
  return size >= least ? calloc(1, size) : NULL;
}

/* On a bus that is not the board's, these two fail with EIO. */
static int board_transfer(i2c_bus *bus, i2c_msg *messages, uint32_t count)
{
  return __virtems_i2c_board_transfer(bus, messages, count);
}

static int board_clock(i2c_bus *bus, unsigned long clock)
{
  return __virtems_i2c_board_clock(bus, clock);
}

int i2c_bus_init(i2c_bus *bus)
{
  *bus = (i2c_bus){.transfer = board_transfer, .set_clock = board_clock, .destroy = i2c_bus_destroy};
  return 0;
}

i2c_bus *i2c_bus_alloc_and_init(size_t size)
{
  i2c_bus *bus = allocate(size, sizeof *bus);

  if (!bus) return NULL;
  i2c_bus_init(bus);
  bus->destroy = i2c_bus_destroy_and_free;
  return bus;
}

void i2c_bus_destroy(i2c_bus *bus)
{
  __virtems_i2c_forget(bus);
}

void i2c_bus_destroy_and_free(i2c_bus *bus)
{
  i2c_bus_destroy(bus);
  free(bus);
}

static ssize_t no_read(i2c_dev *device, void *buffer, size_t count, off_t offset)
{
  return -EIO;
}

static ssize_t no_write(i2c_dev *device, const void *buffer, size_t count, off_t offset)
{
  return -EIO;
}

static int no_requests(i2c_dev *device, ioctl_command_t request, void *argument)
{
  return -ENOTTY;
}

static off_t no_size(i2c_dev *device)
{
  return 0;
}

static blksize_t one_byte(i2c_dev *device)
{
  return 1;
}

/* The open descriptor keeps the bus alive. */
int i2c_dev_init(i2c_dev *device, const char *bus_path, uint16_t address)
{
  *device = (i2c_dev){no_read, no_write, no_requests,           no_size, one_byte, i2c_dev_destroy,
                      NULL,    address,  open(bus_path, O_RDWR)};
  if (device->bus_fd < 0) return -1;
  if (ioctl(device->bus_fd, I2C_BUS_GET_CONTROL, &device->bus) != 0) {
    i2c_dev_destroy(device);
    return -1;
  }
  /* A bus of the board has had no functions until now, and a driver may call them itself. */
  if (!device->bus->transfer) device->bus->transfer = board_transfer;
  if (!device->bus->set_clock) device->bus->set_clock = board_clock;
  return 0;
}

i2c_dev *i2c_dev_alloc_and_init(size_t size, const char *bus_path, uint16_t address)
{
  i2c_dev *device = allocate(size, sizeof *device);

  if (!device || i2c_dev_init(device, bus_path, address) != 0) {
    free(device);
    return NULL;
  }
  device->destroy = i2c_dev_destroy_and_free;
  return device;
}

void i2c_dev_destroy(i2c_dev *device)
{
  close(device->bus_fd);
}

void i2c_dev_destroy_and_free(i2c_dev *device)
{
  i2c_dev_destroy(device);
  free(device);
}

static int no_transfer(spi_bus *bus, const spi_ioc_transfer *messages, uint32_t count)
{
  return -EIO;
}

static int no_setup(spi_bus *bus)
{
  return -EIO;
}

int spi_bus_init(spi_bus *bus)
{
  *bus =
      (spi_bus){.transfer = no_transfer, .setup = no_setup, .destroy = spi_bus_destroy, .bits_per_word = 8};
  return 0;
}

spi_bus *spi_bus_alloc_and_init(size_t size)
{
  spi_bus *bus = allocate(size, sizeof *bus);

  if (!bus) return NULL;
  spi_bus_init(bus);
  bus->destroy = spi_bus_destroy_and_free;
  return bus;
}

/* The host has the lock, and it goes with the node. */
void spi_bus_destroy(spi_bus *bus)
{
}

void spi_bus_destroy_and_free(spi_bus *bus)
{
  free(bus);
}
